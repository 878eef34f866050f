import { computed, signal } from "@preact/signals";
import type { SensorStatus } from "@sattel/app-api";
import { labelled } from "../sensors/quantities.ts";
import { HISTORY_S } from "./live-feed.ts";
import type { Station } from "./station.ts";

const MAX_MOMENTS = 2000;

interface Moment {
  /** Milliseconds on the server's clock. */
  readonly t: number;
  readonly index: number;
  readonly values: SensorStatus["values"];
}

/** The sensors beside the mat: what they read now, and in the last seconds. */
export class SensorFeed {
  readonly #sensors = signal<readonly SensorStatus[]>([]);
  #moments: Moment[] = [];
  readonly quantities = computed(() =>
    labelled(
      this.#sensors.value.flatMap(({ name, units, values, ...sensor }, index) =>
        Object.entries(units).map(([key, unit]) => ({
          ...sensor,
          index,
          source: name,
          key,
          unit,
          value: values[key] ?? null,
        })),
      ),
    ),
  );

  constructor(station: Station) {
    station.status.subscribe((status) => this.#adopt(status?.sensors ?? []));
    station.client.on("sensor", ({ t, index, ...sensor }) => {
      this.#sensors.value = this.#sensors.peek().map((old, place) => (place === index ? sensor : old));
      const recent = this.#moments.filter((moment) => t - moment.t <= 2 * HISTORY_S * 1000);
      this.#moments = [...recent.slice(-MAX_MOMENTS), { t, index, values: sensor.values }];
    });
    // The last value heard must not pass for a live one, and the next server has another clock.
    station.online.subscribe((online) => {
      if (online) return;
      this.#moments = [];
      this.#adopt(this.#sensors.peek().map((sensor) => ({ ...sensor, connected: false, values: {} })));
    });
  }

  history({ index, key }: { index: number; key: string }): { t: number; value: number | null }[] {
    return this.#moments
      .filter((moment) => moment.index === index)
      .map(({ t, values }) => ({ t, value: values[key] ?? null }));
  }

  #adopt(sensors: readonly SensorStatus[]): void {
    this.#sensors.value = sensors;
    // A change of state has no timestamp, so the line is broken just after the last reading.
    for (const [index, { values }] of sensors.entries()) {
      const last = this.#moments.findLast((moment) => moment.index === index);
      const isLost = (key: string): boolean => last?.values[key] !== null && (values[key] ?? null) === null;
      if (last && Object.keys(last.values).some(isLost)) this.#moments.push({ t: last.t + 1, index, values });
    }
  }
}
