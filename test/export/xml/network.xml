<network ipv6='yes' xmlns:dnsmasq='http://libvirt.org/schemas/network/dnsmasq/1.0'>
  <name>office</name>
  <metadata><app:owner xmlns:app='urn:example:app'>ops</app:owner></metadata>
  <forward mode='nat'><nat ipv6='yes'><port start='2000' end='3000'/></nat></forward>
  <bridge name='office0' stp='off' macTableManager='libvirt'/>
  <mtu size='1400'/>
  <domain name='office.test' localOnly='yes'/>
  <dns forwardPlainNames='no'>
    <forwarder addr='10.61.0.53'/><forwarder domain='corp.test' addr='10.61.0.54'/>
    <txt name='a' value='one'/><txt name='a' value='two'/>
    <srv service='ldap' protocol='tcp' target='dir' port='389' priority='10'/>
    <host ip='10.61.0.2'><hostname>b</hostname><hostname>a</hostname></host>
    <host ip='10.61.0.2'><hostname>c</hostname></host>
  </dns>
  <ip address='10.61.0.1' netmask='255.255.255.0' localPtr='yes'>
    <dhcp>
      <range start='10.61.0.100' end='10.61.0.120'><lease expiry='2' unit='hours'/></range>
      <range start='10.61.0.200' end='10.61.0.220'/>
      <host name='first' ip='10.61.0.8'/>
      <host name='second' ip='10.61.0.9'><lease expiry='0'/></host>
      <bootp file='pxelinux.0'/>
    </dhcp>
  </ip>
  <route address='10.62.0.0' netmask='255.255.0.0' gateway='10.61.0.2' metric='5'/>
  <dnsmasq:options><dnsmasq:option value='log-dhcp'/><dnsmasq:option value='dhcp-option=42,10.61.0.1'/></dnsmasq:options>
</network>
