// A libmodbus client for modbus.test.ts. It uses each of the nine functions at address 1, and prints what it reads.
// Usage: modbus-client tcp PORT | modbus-client rtu DEVICE
#include <errno.h>
#include <modbus/modbus.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint16_t words[8];
static uint8_t bits[8];

static int check(int result) {
  if (result >= 0) return result;
  fprintf(stderr, "%s\n", modbus_strerror(errno));
  exit(1);
}

static void print(const char *label, int count, int are_bits) {
  printf("%s:", label);
  for (int i = 0; i < check(count); i++) printf(" %d", are_bits ? bits[i] : words[i]);
  puts("");
}

int main(int argc, char **argv) {
  if (argc < 3) return 2;
  modbus_t *bus = strcmp(argv[1], "rtu") == 0 ? modbus_new_rtu(argv[2], 115200, 'N', 8, 1)
                                              : modbus_new_tcp("127.0.0.1", atoi(argv[2]));
  check(modbus_set_slave(bus, 1));
  check(modbus_set_response_timeout(bus, 20, 0));
  check(modbus_connect(bus));
  check(modbus_write_register(bus, 2, 20));
  check(modbus_write_registers(bus, 3, 2, (uint16_t[]){30, 31}));
  check(modbus_write_bit(bus, 0, 1));
  check(modbus_write_bits(bus, 1, 3, (uint8_t[]){0, 1, 1}));
  print("function 23", modbus_write_and_read_registers(bus, 5, 2, (uint16_t[]){40, 41}, 1, 6, words), 0);
  print("holding", modbus_read_registers(bus, 0, 2, words), 0);
  print("input", modbus_read_input_registers(bus, 16, 2, words), 0);
  print("coils", modbus_read_bits(bus, 0, 4, bits), 1);
  print("discrete", modbus_read_input_bits(bus, 0, 2, bits), 1);
  if (modbus_read_registers(bus, 7, 2, words) < 0) printf("missing: %s\n", modbus_strerror(errno));
  modbus_close(bus);
  return 0;
}
