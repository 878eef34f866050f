const DEADLINE_MS = 30_000;
const UPLOAD_DEADLINE_MS = 600_000;

async function request(path: string, init: RequestInit): Promise<Response> {
  const response = await fetch(path, init).catch((cause) => {
    throw new Error("The server did not answer", { cause });
  });
  if (response.ok) return response;
  const refusal: { msg?: string; detail?: string } = await response.json().catch(() => ({}));
  throw Object.assign(new Error(refusal.msg ?? `The server refused (${response.status})`), {
    detail: refusal.detail,
  });
}

export async function getJson<T>(path: string): Promise<T> {
  return (await request(path, { signal: AbortSignal.timeout(DEADLINE_MS) })).json();
}

export function upload(path: string, file: File): Promise<Response> {
  return request(path, { method: "POST", body: file, signal: AbortSignal.timeout(UPLOAD_DEADLINE_MS) });
}
