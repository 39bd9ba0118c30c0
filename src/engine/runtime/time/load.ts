// The build for Node loads this module at the first call: see scripts/deferred.js.
import { timeMember } from './members.js';

export function loadTimeMember(): typeof timeMember {
  return timeMember;
}
