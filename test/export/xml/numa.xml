<domain type='qemu'>
  <name>numa</name>
  <uuid>7c1f0a52-1b0e-4d6f-9a41-0d5a3c2b9e10</uuid>
  <maxMemory slots='4' unit='GiB'>4</maxMemory>
  <memory unit='MiB'>768</memory>
  <blkiotune><weight>200</weight></blkiotune>
  <memtune><hard_limit unit='GiB'>5</hard_limit></memtune>
  <memoryBacking><source type='memfd'/><access mode='shared'/></memoryBacking>
  <vcpu current='2'>4</vcpu>
  <vcpus>
    <vcpu id='0' enabled='yes' hotpluggable='no' order='1'/><vcpu id='1' enabled='no' hotpluggable='yes'/>
    <vcpu id='2' enabled='yes' hotpluggable='yes' order='2'/><vcpu id='3' enabled='no' hotpluggable='yes'/>
  </vcpus>
  <iothreads>2</iothreads>
  <cputune><shares>2048</shares><vcpupin vcpu='0' cpuset='0'/><vcpupin vcpu='2' cpuset='0-1'/><vcpusched vcpus='0-1' scheduler='batch'/></cputune>
  <sysinfo type='smbios'>
    <system><entry name='uuid'>7c1f0a52-1b0e-4d6f-9a41-0d5a3c2b9e10</entry></system>
    <baseBoard><entry name='product'>one</entry></baseBoard><baseBoard><entry name='product'>two</entry></baseBoard>
    <oemStrings><entry>b</entry><entry>a</entry></oemStrings>
  </sysinfo>
  <os>
    <type machine='pc'>hvm</type>
    <loader readonly='yes' type='pflash'>/usr/share/OVMF/OVMF_CODE.fd</loader>
    <nvram template='/usr/share/OVMF/OVMF_VARS.fd'/>
    <boot dev='network'/><boot dev='hd'/><smbios mode='sysinfo'/>
  </os>
  <features><acpi/></features>
  <cpu mode='host-model'>
    <numa>
      <cell id='0' cpus='0-1' memory='256' unit='MiB'><distances><sibling id='0' value='10'/><sibling id='1' value='21'/></distances></cell>
      <cell id='1' cpus='2-3' memory='256' unit='MiB'><distances><sibling id='0' value='21'/><sibling id='1' value='10'/></distances></cell>
    </numa>
  </cpu>
  <on_crash>coredump-restart</on_crash>
  <devices>
    <disk type='file' device='disk'><source file='/srv/says.qcow2'/><target dev='hda'/></disk>
    <disk type='file' device='floppy'><target dev='fda'/></disk>
    <controller type='pci' model='pci-root'/>
    <controller type='pci' model='pci-expander-bus'><target busNr='200'><node>1</node></target></controller>
    <controller type='usb' model='none'/>
    <filesystem type='mount'><driver type='virtiofs' queue='1024'/><source dir='/srv/share'/><target dir='share'/></filesystem>
    <interface type='ethernet'><target dev='tap9'/><source><ip address='10.1.1.1' prefix='24'/><ip address='10.1.2.1' prefix='24'/></source></interface>
    <graphics type='vnc'><listen type='none'/></graphics>
    <shmem name='ring'><model type='ivshmem-plain'/><size unit='M'>4</size></shmem>
    <memory model='dimm'><target><size unit='MiB'>128</size><node>0</node></target></memory>
    <memory model='dimm'><target><size unit='MiB'>128</size><node>0</node></target></memory>
  </devices>
</domain>
