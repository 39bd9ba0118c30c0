// The main measure: from the model to a new Buffer, against the other engines.
import { byHand } from '../by-hand.js';
import { engine } from '../engine.js';
import { agreeingRace, fastestOf } from '../measure.js';
import { inSeveralProcesses, median } from '../repeat.js';
import { PEER_NAMES, peersToBytes } from '../peers.js';
import { spread, table } from '../report.js';
import { workloads } from '../workloads/index.js';

export async function raceEach(...names) {
  const results = [];
  for (const workload of names.map((name) => workloads[name])) {
    const { template, data, options } = workload;
    const written = byHand[template];
    const contenders = {
      natleaf: () => engine.processToBytes(template, data, options),
      ...(written && { 'by hand': () => Buffer.from(written(data)) }),
      ...(await peersToBytes(workload)),
    };
    results.push(await agreeingRace(contenders));
  }
  return results;
}

function fastestPeerIn(result) {
  return fastestOf(Object.fromEntries(Object.entries(result).filter(([name]) => PEER_NAMES.includes(name))));
}

function leadIn(result) {
  return result[fastestPeerIn(result)] / result.natleaf;
}

/** `results` has one for each process. Their speeds differ, so a row's times all come from the one with the median lead. */
function summaryOf(title, results) {
  const leads = results.map(leadIn);
  const typical = results[leads.indexOf(median(leads))];
  return { title, typical, leads, eta: results.map((result) => result.Eta / result.natleaf) };
}

export function againstPeers(names) {
  const processes = inSeveralProcesses(import.meta.url, 'raceEach', names);
  const rows = names.map((name, index) =>
    summaryOf(
      workloads[name].title,
      processes.map((own) => own[index]),
    ),
  );
  table(
    rows.map(({ title, typical, eta, leads }) => ({
      Workload: title,
      'Speed against Eta': spread(eta),
      'Against the fastest peer': spread(leads),
      'Fastest peer': fastestPeerIn(typical),
    })),
  );
  const byLead = rows.toSorted((a, b) => median(a.leads) - median(b.leads));
  const [worst, best] = [byLead[0], byLead.at(-1)].map(({ leads }) => median(leads).toFixed(2));
  console.log(`natleaf has ${worst} to ${best} times the speed of the fastest peer.`);
  console.log(`The worst case is "${byLead[0].title}", against ${fastestPeerIn(byLead[0].typical)}.`);
  table(
    rows.map(({ title, typical }) => ({
      'Microseconds a render': title,
      ...Object.fromEntries(
        ['natleaf', 'by hand', ...PEER_NAMES].map((name) => [name, typical[name]?.toFixed(1) ?? '']),
      ),
    })),
  );
}
