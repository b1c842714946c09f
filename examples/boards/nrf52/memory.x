/* The nRF52840, with no SoftDevice and no boot loader. */
MEMORY
{
  FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 1M
  RAM (rwx)  : ORIGIN = 0x20000000, LENGTH = 256K
}
