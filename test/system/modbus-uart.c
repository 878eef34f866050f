// Preloaded by modbus.test.ts. A pseudo-terminal has no RTS line, and drops parity and data bits, so this library
// accepts those calls in its place, and logs them to the file $UART_LOG.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

static int port = -1;
static tcflag_t framing;
static const tcflag_t FRAMING = CSIZE | PARENB;

static void note(const char *format, ...) {
  FILE *log = fopen(getenv("UART_LOG"), "a");
  va_list values;
  va_start(values, format);
  vfprintf(log, format, values);
  va_end(values);
  fclose(log);
}

int tcsetattr(int fd, int when, const struct termios *wanted) {
  const tcflag_t flags = wanted->c_cflag;
  const speed_t speed = cfgetospeed(wanted);
  port = fd;
  framing = flags & FRAMING;
  note("format %d %d%c%d\n", speed == B9600 ? 9600 : speed == B19200 ? 19200 : speed == B115200 ? 115200 : 0,
       5 + (flags & CSIZE) / CS6, !(flags & PARENB) ? 'N' : flags & PARODD ? 'O' : 'E', flags & CSTOPB ? 2 : 1);
  struct termios plain = *wanted;
  plain.c_cflag = (flags & ~FRAMING) | CS8;
  return REAL(tcsetattr)(fd, when, &plain);
}

int tcgetattr(int fd, struct termios *held) {
  const int result = REAL(tcgetattr)(fd, held);
  if (fd == port) held->c_cflag = (held->c_cflag & ~FRAMING) | framing;
  return result;
}

int ioctl(int fd, unsigned long request, ...) {
  va_list values;
  va_start(values, request);
  int *argument = va_arg(values, int *);
  va_end(values);
  if (fd != port || (request != TIOCMGET && request != TIOCMSET && request != TIOCCBRK))
    return REAL(ioctl)(fd, request, argument);
  if (request == TIOCMGET) *argument = 0;
  if (request == TIOCMSET) note("rts %d\n", (*argument & TIOCM_RTS) != 0);
  return 0;
}

ssize_t write(int fd, const void *bytes, size_t count) {
  if (fd == port) note("write\n");
  return REAL(write)(fd, bytes, count);
}

int tcdrain(int fd) {
  if (fd == port) note("drain\n");
  return REAL(tcdrain)(fd);
}
