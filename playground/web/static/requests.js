// Talking to the server, and saving what it sends.
"use strict";

/** The server's reply to an action. A refusal is thrown, with its line and column if it has any. */
async function ask(action, fields, signal) {
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, signal };
  let response, reply;
  try {
    response = await fetch(`api/${action}`, { ...options, body: JSON.stringify(fields) });
    reply = await response.json();
  } catch {
    signal?.throwIfAborted();
    throw new Error("The server does not answer. Is rsplay serve still running?");
  }
  if (!response.ok) throw Object.assign(new Error(reply.error), reply);
  return reply;
}

function errorLine(error) {
  return element("p", { className: "error", role: "alert" }, error.message);
}

function button(label, onclick, className = "") {
  return element("button", { type: "button", onclick, className }, label);
}

function saveFile(name, text, type) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
