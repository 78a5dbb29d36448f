/* global D33, D34, D35, D36, D37, D38, E, Serial1, digitalRead, digitalWrite, pinMode */
// The club start as it is usually written, to measure Pierhead against: buttons read every 50 ms,
// each delay begun when the one before has ended, and replies written as soon as they are made.

const SIGNALS = [
  { hornMs: 1200, lights: [1, 1, 1] },
  { hornMs: 400, lights: [0, 1, 1] },
  { hornMs: 400, lights: [0, 0, 1] },
  { hornMs: 2000, lights: [0, 0, 0] },
];
const HELP = "start   begin the sequence\r\nstop    cancel it\r\nstatus  show the state\r\nok\r\n";

let running = false;
let timer = 0;
let startWasDown = false;
let line = "";

function setLights(lights) {
  digitalWrite(D34, lights[0]);
  digitalWrite(D35, lights[1]);
  digitalWrite(D36, lights[2]);
}

function blast(ms, then) {
  digitalWrite(D33, 1);
  timer = setTimeout(() => {
    digitalWrite(D33, 0);
    then();
  }, ms);
}

function signal(place) {
  const hornMs = SIGNALS[place].hornMs;
  setLights(SIGNALS[place].lights);
  blast(hornMs, () => {
    running = place + 1 < SIGNALS.length;
    if (running) timer = setTimeout(signal, 60000 - hornMs, place + 1);
  });
}

function start() {
  if (running) return;
  running = true;
  blast(800, () => (timer = setTimeout(signal, 29200 + Math.random() * 30000, 0)));
}

function stop() {
  if (!running) return;
  clearTimeout(timer);
  running = false;
  digitalWrite(D33, 0);
  setLights([0, 0, 0]);
}

function obey(command) {
  if (command === "start") start();
  if (command === "stop") stop();
  Serial1.write(command === "help" ? HELP : `ok state=${running ? "countdown" : "idle"}\r\n`);
}

E.setConsole(null, { force: true });
pinMode(D37, "input_pulldown");
pinMode(D38, "input_pulldown");
setInterval(() => {
  const startIsDown = digitalRead(D37);
  if (digitalRead(D38)) stop();
  else if (startIsDown && !startWasDown) start();
  startWasDown = startIsDown;
}, 50);

Serial1.setup(115200);
Serial1.on("data", (text) => {
  Serial1.write(text);
  const lines = (line + text).split("\r");
  line = lines.pop();
  lines.forEach(obey);
});
