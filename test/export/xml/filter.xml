<filter name='mixed' chain='ipv4-mixed' priority='-650'>
  <filterref filter='allow-dhcp'/>
  <rule action='accept' direction='in'><ip protocol='6' dstportstart='0x16' srcipaddr='10.0.0.0' srcipmask='255.0.0.0'/></rule>
  <rule action='accept' direction='in'><ip protocol='6' dstportstart='0x16'/></rule>
  <filterref filter='no-ip-spoofing'><parameter name='IP' value='10.0.0.2'/><parameter name='IP' value='10.0.0.3'/></filterref>
  <rule action='drop' direction='out' statematch='false'><tcp match='no' dstportstart='$PORT[@1]' comment='not these'/></rule>
  <rule action='drop' direction='inout' priority='1000'/>
</filter>
