// Requests to mpe-audit. Each throws an Error whose message is fit to show.

export async function request(path, options) {
  let response;
  try {
    response = await fetch(path, options);
  } catch (error) {
    throw error.name === "AbortError" ? error : new Error("mpe-audit does not answer. It may have been closed.");
  }
  if (response.ok) return response;
  const answer = await response.json().catch(() => null);
  throw new Error(answer?.error ?? "mpe-audit refused the request. Start it again.");
}

export async function get(path) {
  return (await request(path)).json();
}

export async function post(path, content = {}) {
  const headers = { "Content-Type": "application/json" };
  return (await request(path, { method: "POST", headers, body: JSON.stringify(content) })).json();
}

export async function put(path, file) {
  await request(path, { method: "PUT", body: file });
}
