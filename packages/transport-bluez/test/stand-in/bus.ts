const DAEMON = "org.freedesktop.DBus";

export const refusal = (errorName, text = "") => ({ errorName, body: [text] });

/** A system bus with one client at a time. It keeps order, applies match rules, and delivers in bursts. */
export class StandInBus {
  rules = [];
  calls = [];
  opened = 0;
  keptAlive = false;
  running = true;
  denies = false;
  service = undefined;
  #events = undefined;
  #outbox = [];

  get hasClient() {
    return this.#events !== undefined;
  }

  open = async (_address, events) => {
    this.opened++;
    if (!this.running) throw Object.assign(new Error("connect ENOENT"), { code: "ENOENT" });
    this.#events = events;
    return {
      send: (call, onReply) => queueMicrotask(() => this.#route(call, onReply)),
      keepAlive: (wanted) => {
        this.keptAlive = wanted;
      },
      close: () => this.#dropClient(),
    };
  };

  stop() {
    const events = this.#events;
    this.running = false;
    this.#dropClient();
    events?.closed(new Error("The connection was closed"));
  }

  setService(service) {
    const body = ["org.bluez", this.service?.owner ?? "", service?.owner ?? ""];
    this.service = service;
    this.emit({
      sender: DAEMON,
      path: "/org/freedesktop/DBus",
      interface: DAEMON,
      member: "NameOwnerChanged",
      body,
    });
  }

  emit(signal) {
    const sender = signal.sender === this.service?.owner ? "org.bluez" : signal.sender;
    const fields = { ...signal, sender, type: "signal", arg0: signal.body[0] };
    const matches = (rule) =>
      [...rule.matchAll(/(\w+)='(.*?)'/g)].every(([, key, value]) => fields[key] === value);
    if (this.rules.some(matches)) this.#deliver(() => this.#events?.signal(signal));
  }

  callClient(call) {
    return this.#events.call(call);
  }

  count(member) {
    return this.calls.filter((call) => call.member === member).length;
  }

  #route(call, onReply) {
    const reply = (answer = { body: [] }) => this.#deliver(() => onReply(answer));
    this.calls.push(call);
    if (call.destination === DAEMON) reply(this.#answer(call));
    else if (call.destination !== this.service?.owner) reply(refusal(`${DAEMON}.Error.ServiceUnknown`));
    else if (this.denies) reply(refusal(`${DAEMON}.Error.AccessDenied`, "Rejected send message"));
    else this.service.handle(call, reply);
  }

  #answer({ member, body: [argument] }) {
    if (member === "GetNameOwner")
      return this.service ? { body: [this.service.owner] } : refusal(`${DAEMON}.Error.NameHasNoOwner`);
    if (member === "AddMatch") this.rules.push(argument);
    else if (this.rules.includes(argument)) this.rules.splice(this.rules.indexOf(argument), 1);
    return { body: [] };
  }

  #deliver(delivery) {
    if (this.#outbox.push(delivery) > 1) return;
    queueMicrotask(() => {
      for (const next of this.#outbox.splice(0)) next();
    });
  }

  #dropClient() {
    this.#events = undefined;
    this.rules = [];
    this.keptAlive = false;
    this.service?.clientLeft();
  }
}
