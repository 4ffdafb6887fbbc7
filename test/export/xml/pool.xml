<pool type='netfs' xmlns:fs='http://libvirt.org/schemas/storagepool/fs/1.0'>
  <name>nfs</name>
  <source><host name='files.test'/><dir path='/export/'/><format type='nfs'/><protocol ver='4'/></source>
  <target><path>/mnt/nfs/</path><permissions><mode>0770</mode><group>107</group></permissions></target>
  <fs:mount_opts><fs:option name='noexec'/><fs:option name='nosuid'/></fs:mount_opts>
</pool>
