<domain xmlns:qemu='http://libvirt.org/schemas/domain/qemu/1.0'>
  <iothreads>1</iothreads>
  <devices>
    <!-- The target says which of the manifest's disks this adds to. -->
    <disk>
      <target dev='vda'/>
      <driver discard='unmap' iothread='1'/>
      <iotune><total_iops_sec>2000</total_iops_sec></iotune>
    </disk>
    <watchdog model='i6300esb' action='reset'/>
  </devices>
  <qemu:commandline>
    <qemu:arg value='-fw_cfg'/>
    <qemu:arg value='name=opt/example/role,string=tuned'/>
  </qemu:commandline>
</domain>
