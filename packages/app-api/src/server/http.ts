import type { RequestListener } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { serveStatic } from "@hono/node-server/serve-static";
import { Hono } from "hono";
import { cors } from "hono/cors";
import { secureHeaders } from "hono/secure-headers";
import type { Application } from "../application.ts";
import { errorEvent } from "../commands.ts";

/** Serves the applications' own routes, and then the files of the page. */
export function httpListener(
  applications: readonly Application[],
  pageFolder: string | undefined,
  allowedOrigins: string[],
): RequestListener {
  const routes = new Hono();
  routes.use(
    secureHeaders({
      strictTransportSecurity: false,
      // `Gate` has already refused every site that may not embed the pictures.
      crossOriginResourcePolicy: allowedOrigins.length > 0 ? "cross-origin" : "same-origin",
      contentSecurityPolicy: {
        defaultSrc: ["'self'"],
        imgSrc: ["'self'", "data:", "blob:"],
        frameAncestors: ["'none'"],
      },
    }),
  );
  if (allowedOrigins.length > 0) routes.use(cors({ origin: allowedOrigins }));
  routes.onError((error, context) => context.json(errorEvent(error), 500));
  for (const application of applications) {
    routes.use(async (context, next) => {
      try {
        return (await application.fetch?.(context.req.raw)) ?? next();
      } catch (error) {
        // Hono passes only instances of Error to `onError`, and an application may throw anything.
        return context.json(errorEvent(error), 500);
      }
    });
  }
  if (pageFolder !== undefined) routes.get("*", serveStatic({ root: pageFolder }));
  return getRequestListener(routes.fetch, { overrideGlobalObjects: false });
}
