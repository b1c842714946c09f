/* The Pico has 2 MB of flash. The boot ROM runs its first 256 bytes, which embassy-rp fills. */
MEMORY
{
  BOOT2 (rx) : ORIGIN = 0x10000000, LENGTH = 256
  FLASH (rx) : ORIGIN = 0x10000100, LENGTH = 2M - 256
  RAM (rwx)  : ORIGIN = 0x20000000, LENGTH = 264K
}
