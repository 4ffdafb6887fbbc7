<domain type='qemu'>
  <name>123</name>
  <memory unit='MiB'>64</memory>
  <os firmware='efi'><type>hvm</type></os>
  <features><acpi/></features>
</domain>
