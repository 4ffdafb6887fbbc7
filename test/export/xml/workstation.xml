<domain type='qemu' xmlns:qemu='http://libvirt.org/schemas/domain/qemu/1.0'>
  <name>workstation</name>
  <title>Costs ${{ nothing }} &amp; more</title>
  <description>Two lines,
  the second indented. </description>
  <genid/>
  <metadata>
    <app:note xmlns:app='urn:example:app' app:level='3'>some <app:b>mixed</app:b> text<!-- and a comment --></app:note>
    <other xmlns='urn:example:other'><empty/></other>
  </metadata>
  <memory unit='MB'>500</memory>
  <currentMemory unit='MiB'>256</currentMemory>
  <vcpu current='2'>4</vcpu>
  <os firmware='efi'>
    <type arch='x86_64' machine='q35'>hvm</type>
    <firmware><feature enabled='yes' name='secure-boot'/><feature enabled='yes' name='enrolled-keys'/></firmware>
    <bootmenu enable='yes' timeout='3000'/>
  </os>
  <features><acpi/><apic/><smm state='on'><tseg unit='MiB'>48</tseg></smm><vmport state='off'/></features>
  <cpu mode='custom' match='exact'>
    <model fallback='forbid'>Nehalem</model>
    <topology sockets='1' cores='2' threads='2'/>
    <feature policy='disable' name='vmx'/>
  </cpu>
  <clock offset='variable' adjustment='60' basis='utc'><timer name='hpet' present='no'/></clock>
  <devices>
    <disk type='network' device='disk'>
      <driver name='qemu' type='raw'/>
      <source protocol='nbd' name='first'><host transport='unix' socket='/run/example.sock'/></source>
      <target dev='vda' bus='virtio'/>
      <boot order='2'/>
    </disk>
    <disk type='file' device='disk'>
      <driver name='qemu' type='qcow2' cache='none' discard='unmap'/>
      <source file='/srv/top.img'/>
      <backingStore type='file'><format type='raw'/><source file='/srv/base.img'/><backingStore/></backingStore>
      <target dev='vdb' bus='virtio'/>
      <iotune><total_bytes_sec>1000000</total_bytes_sec></iotune>
      <serial>007</serial>
      <alias name='ua-data'/>
    </disk>
    <disk type='volume' device='disk'>
      <driver name='qemu' type='raw'/><source pool='elsewhere' volume='scratch'/><target dev='sda' bus='scsi'/><shareable/>
    </disk>
    <disk type='block' device='lun'><source dev='/dev/example'/><target dev='sdb' bus='scsi'/></disk>
    <disk type='file' device='cdrom'><target dev='sdc' bus='sata'/><boot order='1'/></disk>
    <controller type='scsi' model='virtio-scsi'><driver queues='2'/></controller>
    <controller type='usb' model='ich9-ehci1'/>
    <controller type='usb' model='ich9-uhci1'><master startport='0'/></controller>
    <controller type='usb' model='ich9-uhci2'><master startport='2'/></controller>
    <controller type='usb' model='ich9-uhci3'><master startport='4'/></controller>
    <filesystem type='mount' accessmode='mapped'><source dir='/srv/share'/><target dir='share'/><readonly/></filesystem>
    <interface type='user'><model type='e1000'/></interface>
    <interface type='bridge'>
      <source bridge='br9'/><model type='virtio'/><mtu size='9000'/><link state='down'/>
      <bandwidth><inbound average='100'/></bandwidth>
      <filterref filter='clean-traffic'><parameter name='IP' value='10.0.0.2'/><parameter name='IP' value='10.0.0.3'/></filterref>
    </interface>
    <interface type='direct'><source dev='eth9' mode='bridge'/></interface>
    <serial type='file'><source path='/tmp/first.log'/></serial>
    <serial type='pty'/>
    <console type='pty'><target type='serial'/></console>
    <console type='pty'><target type='virtio'/></console>
    <channel type='spicevmc'><target type='virtio' name='com.redhat.spice.0'/></channel>
    <channel type='unix'><target type='virtio' name='org.qemu.guest_agent.0'/></channel>
    <input type='tablet' bus='usb'/>
    <tpm model='tpm-crb'><backend type='emulator' version='2.0'/></tpm>
    <graphics type='spice' autoport='yes' passwd='hunter2'><listen type='address' address='127.0.0.1'/><image compression='off'/></graphics>
    <graphics type='vnc' port='5999' autoport='no'/>
    <sound model='ich9'/>
    <video><model type='qxl'/></video>
    <video><model type='qxl'/></video>
    <hostdev mode='subsystem' type='usb' managed='no'><source startupPolicy='optional'><vendor id='0x1234'/><product id='0xbeef'/></source></hostdev>
    <hostdev mode='subsystem' type='pci' managed='yes'><source><address domain='0' bus='0xf6' slot='0x12' function='5'/></source><rom bar='off'/></hostdev>
    <redirdev bus='usb' type='spicevmc'/>
    <redirdev bus='usb' type='spicevmc'/>
    <redirfilter><usbdev class='0x08' allow='yes'/><usbdev allow='no'/></redirfilter>
    <watchdog model='i6300esb' action='poweroff'/>
    <memballoon model='none'/>
    <rng model='virtio'><rate bytes='1024' period='1000'/><backend model='random'>/dev/urandom</backend></rng>
    <rng model='virtio'><backend model='builtin'/></rng>
    <panic model='isa'/>
    <vsock model='virtio'><cid auto='yes'/></vsock>
  </devices>
  <seclabel type='none'/>
  <qemu:commandline><qemu:arg value='-set'/><qemu:arg value='a=1'/><qemu:arg value='-set'/><qemu:env name='A' value='$${{ b }}'/></qemu:commandline>
  <qemu:override><qemu:device alias='ua-data'><qemu:frontend><qemu:property name='x' type='bool' value='true'/></qemu:frontend></qemu:device></qemu:override>
</domain>
