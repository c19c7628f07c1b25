import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";

/** No label holds a name or an id: the page tells nothing about anyone's repositories, and stays small. */
export interface Metrics {
  registry: Registry;
  webhooks: Counter<"event">;
  jobs: Counter<"kind" | "outcome">;
  jobSeconds: Histogram<"kind">;
  running: Gauge;
  requests: Counter<"status">;
  parser: Counter<"event">;
}

export function createMetrics(waiting: () => Promise<number | undefined>): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  new Gauge({
    name: "sealwatch_jobs_waiting",
    help: "Jobs in the queue, retries included; -1 while Redis cannot be reached",
    registers,
    async collect() {
      this.set((await waiting()) ?? -1);
    },
  });
  const counter = <Label extends string>(name: string, help: string, ...labelNames: Label[]): Counter<Label> =>
    new Counter({ name, help, labelNames, registers });
  return {
    registry,
    webhooks: counter("sealwatch_webhooks_total", "Webhooks with a valid signature", "event"),
    jobs: counter("sealwatch_jobs_total", "Attempts at jobs, by how they ended", "kind", "outcome"),
    jobSeconds: new Histogram({
      name: "sealwatch_job_duration_seconds",
      help: "Time that one attempt at a job took",
      labelNames: ["kind"],
      buckets: [0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 180, 600],
      registers,
    }),
    running: new Gauge({ name: "sealwatch_jobs_running", help: "Jobs that this process is running", registers }),
    requests: counter("sealwatch_github_requests_total", "Requests to GitHub; status none got no answer", "status"),
    parser: counter("sealwatch_parser_events_total", "Parses, caps reached and processes recycled", "event"),
  };
}
