// The main measure: from the model to a new Buffer, against the other engines.
import { byHand } from '../by-hand.js';
import { engine } from '../engine.js';
import { agreeingRace, fastestOf } from '../measure.js';
import { PEER_NAMES, peersToBytes } from '../peers.js';
import { report, table, times } from '../report.js';

async function measure(workload) {
  const { title, template, data, options } = workload;
  const written = byHand[template];
  const result = await agreeingRace({
    natleaf: () => engine.processToBytes(template, data, options),
    ...(written && { 'by hand': () => Buffer.from(written(data)) }),
    ...(await peersToBytes(workload)),
  });
  const fastest = fastestOf(Object.fromEntries(Object.entries(result).filter(([name]) => PEER_NAMES.includes(name))));
  const [eta, lead] = [result.Eta / result.natleaf, result[fastest] / result.natleaf];
  report(title, result, 'µs', `${times(eta)} the speed of Eta; ${times(lead)} that of the fastest peer, ${fastest}`);
  return { title, result, fastest, eta, lead };
}

function summarize(rows) {
  table(
    rows.map(({ title, fastest, eta, lead }) => ({
      Workload: title,
      'Speed against Eta': times(eta),
      'Against the fastest peer': times(lead),
      'Fastest peer': fastest,
    })),
  );
  const byLead = rows.toSorted((a, b) => a.lead - b.lead);
  const [worst, best] = [byLead[0], byLead.at(-1)];
  console.log(`natleaf has ${worst.lead.toFixed(2)} to ${best.lead.toFixed(2)} times the speed of the fastest peer.`);
  console.log(`The worst case is "${worst.title}", against ${worst.fastest}.`);
  const names = ['natleaf', 'by hand', ...PEER_NAMES];
  table(
    rows.map(({ title, result }) => ({
      'Microseconds a render': title,
      ...Object.fromEntries(names.map((name) => [name, result[name]?.toFixed(1) ?? ''])),
    })),
  );
}

export async function againstPeers(workloads) {
  const rows = [];
  for (const workload of workloads) rows.push(await measure(workload));
  if (rows.length > 1) summarize(rows);
}
