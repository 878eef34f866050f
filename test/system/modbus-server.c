// A libmodbus server for modbus.test.ts.
// Usage: modbus-server tcp HOST PORT | modbus-server rtu DEVICE [BAUD FORMAT], with a format such as 8N2
// It prints its port once it listens; port 0 takes a free one.
#include <errno.h>
#include <modbus/modbus.h>
#include <netinet/in.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { ADDRESS = 1, SILENT_REGISTER = 90, LATE_REGISTER = 91, LATE_MICROSECONDS = 700000 };

// Input registers of an Epever controller, as pairs of register and value.
static const uint16_t EPEVER[][2] = {
    {0x3100, 3650},  {0x3102, 0x1170}, {0x3103, 1},      {0x3104, 1276},   {0x3110, 0xfe0c},
    {0x311a, 70},    {0x311d, 1200},   {0x3201, 0x0009}, {0x3312, 0x86a0}, {0x3313, 1},
    {0x331a, 1276},  {0x331b, 0xfffd}, {0x331c, 0xffff},
};

static void serve(modbus_t *bus, modbus_mapping_t *map) {
  uint8_t request[MODBUS_TCP_MAX_ADU_LENGTH];
  const int header = modbus_get_header_length(bus);
  for (;;) {
    const int length = modbus_receive(bus, request);
    if (length < 0 && errno != EMBBADCRC && errno != ETIMEDOUT) return;
    if (length <= 0) continue;
    const int start = request[header + 1] << 8 | request[header + 2];
    if (start == SILENT_REGISTER) continue;
    if (start == LATE_REGISTER) usleep(LATE_MICROSECONDS);
    modbus_reply(bus, request, length, map);
  }
}

static int fail(void) {
  fprintf(stderr, "%s\n", modbus_strerror(errno));
  return 1;
}

int main(int argc, char **argv) {
  if (argc < 3) return 2;
  signal(SIGPIPE, SIG_IGN);
  setbuf(stdout, NULL);
  modbus_mapping_t *map = modbus_mapping_new(32, 32, 200, 0x3320);
  for (int i = 0; i < 32; i++) map->tab_input_bits[i] = i % 3 == 0;
  for (int i = 0; i < 200; i++) map->tab_registers[i] = 1000 + i;
  for (size_t i = 0; i < sizeof EPEVER / sizeof *EPEVER; i++) map->tab_input_registers[EPEVER[i][0]] = EPEVER[i][1];

  if (strcmp(argv[1], "rtu") == 0) {
    const char *format = argc > 4 ? argv[4] : "8N1";
    const int baud = argc > 4 ? atoi(argv[3]) : 115200;
    modbus_t *bus = modbus_new_rtu(argv[2], baud, format[1], format[0] - '0', format[2] - '0');
    if (modbus_set_slave(bus, ADDRESS) < 0 || modbus_connect(bus) < 0) return fail();
    puts("0");
    serve(bus, map);
    return 0;
  }

  modbus_t *bus = modbus_new_tcp_pi(argv[2], argv[3]);
  int listener = modbus_tcp_pi_listen(bus, 8);
  struct sockaddr_in6 local; // The port lies at the same offset for IPv4.
  socklen_t size = sizeof local;
  if (listener < 0 || getsockname(listener, (struct sockaddr *)&local, &size) < 0) return fail();
  printf("%d\n", ntohs(local.sin6_port));
  while (modbus_tcp_pi_accept(bus, &listener) >= 0) {
    serve(bus, map);
    modbus_close(bus);
  }
  return fail();
}
