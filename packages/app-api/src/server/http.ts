import type { RequestListener } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { serveStatic } from "@hono/node-server/serve-static";
import { Hono } from "hono";
import { secureHeaders } from "hono/secure-headers";
import type { Application } from "../application.ts";

/** Serves the applications' own routes, and then the files of the page. */
export function httpListener(
  applications: readonly Application[],
  pageFolder: string | undefined,
): RequestListener {
  const routes = new Hono();
  routes.use(
    secureHeaders({
      strictTransportSecurity: false,
      contentSecurityPolicy: {
        defaultSrc: ["'self'"],
        imgSrc: ["'self'", "data:", "blob:"],
        frameAncestors: ["'none'"],
      },
    }),
  );
  for (const application of applications) {
    routes.use(async (context, next) => (await application.fetch?.(context.req.raw)) ?? next());
  }
  if (pageFolder !== undefined) routes.get("*", serveStatic({ root: pageFolder }));
  return getRequestListener(routes.fetch, { overrideGlobalObjects: false });
}
