// In a long text Eurex marks only the words that change. These are the runs of a longest common subsequence.
const FEWEST_WORDS = 8;
const MOST_WORDS = 600;

// Each run is [tag, text], where the tag is "del", "ins" or null. Null if the texts are best marked whole.
function wordRuns(before, after) {
  const [old, fresh] = [before, after].map((text) => text.split(/(?<=\s)(?=\S)/));
  if (Math.min(old.length, fresh.length) < FEWEST_WORDS || Math.max(old.length, fresh.length) > MOST_WORDS) return null;
  const shared = Array.from({ length: old.length + 1 }, () => new Uint16Array(fresh.length + 1));
  for (let i = old.length - 1; i >= 0; i--) {
    for (let j = fresh.length - 1; j >= 0; j--) {
      shared[i][j] = old[i] === fresh[j] ? shared[i + 1][j + 1] + 1 : Math.max(shared[i + 1][j], shared[i][j + 1]);
    }
  }
  if (2 * shared[0][0] < Math.min(old.length, fresh.length)) return null;
  const runs = [];
  const add = (tag, word) => (runs.at(-1)?.[0] === tag ? (runs.at(-1)[1] += word) : runs.push([tag, word]));
  for (let i = 0, j = 0; i < old.length || j < fresh.length;) {
    if (old[i] === fresh[j]) {
      add(null, old[i++]);
      j++;
    } else if (j === fresh.length || (i < old.length && shared[i + 1][j] >= shared[i][j + 1])) add("del", old[i++]);
    else add("ins", fresh[j++]);
  }
  return runs;
}
