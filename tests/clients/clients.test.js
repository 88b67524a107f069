// Runs redis-cli, redis-benchmark, ioredis and node-redis against "kvlite serve". Each is given an
// address, a password and a certificate, and otherwise keeps its defaults.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { Redis as IORedis } from "ioredis";
import { createClient, WatchError } from "redis";

const launcher = fileURLToPath(new URL("../../kvlite", import.meta.url));
const host = "127.0.0.1";
const timeout = 300_000;
const binary = Buffer.from([0, 255, 13, 10]);

/** @typedef {{ port: number, password?: string, certificate?: string }} Server */

/** Makes a self-signed certificate, in one file with its key. @param {string} dir */
function certify(dir) {
  const file = join(dir, "server.pem");
  const request = `req -x509 -newkey rsa:2048 -noenc -subj /CN=test -addext subjectAltName=IP:${host}`;
  execFileSync("openssl", [...request.split(" "), "-keyout", file, "-out", file], {
    stdio: "pipe",
  });
  return file;
}

/** @param {import("node:stream").Readable} log */
async function portIn(log) {
  const lines = [];
  for await (const line of createInterface(log)) {
    const ready = /kvlite: ready .*:(\d+)$/.exec(line);
    if (ready) {
      return Number(ready[1]);
    }
    lines.push(line);
  }
  throw new Error(`the server did not start: ${lines.join("\n")}`);
}

/** Runs a tool that must neither fail nor warn. @param {Server} server @param {string} command */
function tool({ port, password, certificate }, command, input = "") {
  const [program, ...rest] = command.split(" ");
  const access = [
    ...["-h", host, "-p", `${port}`],
    ...(password ? ["-a", password] : []),
    ...(certificate ? ["--tls", "--cacert", certificate] : []),
  ];
  const result = spawnSync(program, [...access, ...rest], { input, encoding: "utf8", timeout });
  assert.equal(result.stderr.replace(/^Warning: Using a password.*\n/, ""), "");
  assert.equal(result.status, 0);
  return result.stdout;
}

/** @param {Server} server */
function redisCli(server) {
  assert.equal(tool(server, "redis-cli set cli:name Zoë"), "OK\n");
  assert.equal(tool(server, "redis-cli -3 get cli:name"), "Zoë\n");
  assert.equal(tool(server, "redis-cli", "multi\nincr cli:n\nexec\n"), "OK\nQUEUED\n1\n");
  assert.match(
    tool(server, "redis-cli --pipe", "incr cli:n\r\n".repeat(999)),
    /errors: 0, replies: 999/,
  );
  assert.equal(tool(server, "redis-cli --scan --pattern cli:*"), "cli:n\ncli:name\n");
}

/** @param {Server} server */
function redisBenchmark(server) {
  const report = tool(server, "redis-benchmark -q -n 1000 -t ping,set,get,incr,mset");
  assert.equal(report.match(/requests per second/g)?.length, 6);
  assert.equal(tool(server, "redis-cli get counter:__rand_int__"), "1000\n");
}

/** @param {Server} server */
async function ioredis({ port, password, certificate }) {
  const tls = certificate ? { ca: readFileSync(certificate) } : undefined;
  const client = new IORedis({ host, port, password, tls });
  try {
    await once(client, "ready");
    assert.equal(await client.set("io:bytes", binary, "EX", 1000), "OK");
    assert.deepEqual(await client.getBuffer("io:bytes"), binary);
    assert.deepEqual(await client.multi().incr("io:n").get("io:none").exec(), [
      [null, 1],
      [null, null],
    ]);
    await client.hset("io:hash", "a", "1");
    assert.equal(await client.hget("io:hash", "a"), "1");
    await assert.rejects(client.pfadd("io:visitors", "a"), /ERR unknown command/);
    const pages = await client.scanStream({ match: "io:*", count: 1 }).toArray();
    assert.deepEqual(pages.flat(), ["io:bytes", "io:hash", "io:n"]);
    assert.equal(await client.quit(), "OK");
  } finally {
    client.disconnect();
  }
}

/** @param {Server} server */
async function nodeRedis({ port, password, certificate }) {
  const tls = certificate
    ? { tls: /** @type {const} */ (true), ca: readFileSync(certificate) }
    : {};
  const client = await createClient({ password, socket: { host, port, ...tls } }).connect();
  try {
    await Promise.all([client.set("node:a", "数据"), client.incrByFloat("node:b", 1.5)]);
    assert.deepEqual(await client.mGet(["node:a", "node:b", "node:c"]), ["数据", "1.5", null]);
    assert.deepEqual(await client.multi().append("node:b", "0").ttl("node:b").exec(), [4, -1]);
    await client.watch("node:a");
    await client.set("node:a", "changed");
    await assert.rejects(client.multi().del("node:a").exec(), WatchError);
    const keys = [];
    for await (const page of client.scanIterator({ MATCH: "node:*", COUNT: 1 })) {
      keys.push(...page);
    }
    assert.deepEqual(keys, ["node:a", "node:b"]);
  } finally {
    client.destroy();
  }
}

for (const mode of ["open", "password", "TLS and password"]) {
  test(mode, { timeout }, async (t) => {
    const dir = mkdtempSync(join(tmpdir(), "kvlite-clients-"));
    const password = mode.includes("password") ? "sesame" : undefined;
    const certificate = mode.includes("TLS") ? certify(dir) : undefined;
    const child = spawn(launcher, [
      ...["serve", join(dir, "db"), "--port", "0"],
      ...(password ? ["--password", `val:${password}`] : []),
      ...(certificate ? ["--tls-cert", certificate, "--tls-key", certificate] : []),
    ]);
    const exit = once(child, "exit");
    t.after(async () => {
      child.kill();
      await exit;
      rmSync(dir, { recursive: true });
    });
    const server = { port: await portIn(child.stderr), password, certificate };
    for (const client of [redisCli, redisBenchmark, ioredis, nodeRedis]) {
      await t.test(client.name, () => client(server));
    }
  });
}
