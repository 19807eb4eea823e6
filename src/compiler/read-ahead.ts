import { memoize } from "../base";

/** Things of which the same questions tend to be asked, one after another. */
export interface Peers<Key> {
  /** Groups with one role share a record of how well guessing has paid. */
  role: unknown;
  members: readonly Key[];
  /** The group that is likely to be asked about after this one. */
  next?: () => Peers<Key> | undefined;
}

export interface Question<Key, Value> {
  one: (key: Key) => Value;
  many: (keys: readonly Key[]) => readonly Value[];
  peersOf: (key: Key) => Peers<Key> | undefined;
  /** Hears of the answers that came together. */
  onAnswers?: (answers: readonly Value[], role: unknown) => void;
}

// A guess costs one credit. A round trip costs several times what one more question in it does, so guessing pays
// while an eighth of the guesses are used. Where none is, one is wasted for each question.
const CREDIT_FOR_MISS = 1;
const CREDIT_FOR_HIT = 8;
/** Fewer can all miss, time after time, where only every third member is asked about. */
const FEWEST_GUESSES = 4;
const MOST_GUESSES = 1000;
/** Listing another group may take a walk of a file, which a few guesses do not repay. */
const CREDIT_FOR_NEXT_GROUP = 100;

interface Account {
  credit: number;
}

/**
 * Keeps the answers to one kind of question, and sends the likely next questions along with each new one.
 *
 * Binding asks one thing at a time, and each answer decides its next question. But it asks the same of each call in a
 * file, and then of each type that those gave. So this reads ahead as a disk cache does: further while that pays.
 */
export class ReadAhead<Key, Value> {
  private readonly answers = new Map<Key, Value>();
  private readonly unused = new Map<Key, Account>();
  private readonly accountOf = memoize((_role: unknown): Account => ({ credit: 0 }));

  constructor(private readonly question: Question<Key, Value>) {}

  get(key: Key): Value {
    const known = this.answers.get(key);
    if (known === undefined && !this.answers.has(key)) return this.ask(key);
    const account = this.unused.get(key);
    if (account) {
      account.credit += CREDIT_FOR_HIT;
      this.unused.delete(key);
    }
    return known as Value;
  }

  /** Asks together about keys that are about to be needed. Gives the answers that this brought. */
  expect(keys: readonly Key[], role: unknown): readonly Value[] {
    const fresh = keys.filter((key) => !this.answers.has(key));
    return (fresh.length > 1 ? this.fetch(fresh, role) : undefined) ?? [];
  }

  private ask(key: Key): Value {
    const peers = this.question.peersOf(key);
    if (peers) this.askWithPeers(key, peers);
    if (!this.answers.has(key)) this.answers.set(key, this.question.one(key));
    return this.answers.get(key) as Value;
  }

  private askWithPeers(key: Key, peers: Peers<Key>): void {
    const { role } = peers;
    const account = this.accountOf(role);
    account.credit = Math.min(account.credit + CREDIT_FOR_MISS, MOST_GUESSES);
    if (account.credit < FEWEST_GUESSES) return;
    const guesses = this.following(key, peers, Math.floor(account.credit));
    if (guesses.length === 0) return;
    account.credit -= guesses.length;
    if (!this.fetch([key, ...guesses], role)) account.credit = 0;
    else for (const guess of guesses) this.unused.set(guess, account);
  }

  /** The unanswered among the next members, then among the earlier ones, then in the groups after this one. */
  private following(key: Key, peers: Peers<Key>, count: number): Key[] {
    const found: Key[] = [];
    let start = peers.members.indexOf(key);
    let steps = 2 * MOST_GUESSES;
    for (let group: Peers<Key> | undefined = peers; group; group = group.next?.(), start = 0) {
      const { members } = group;
      for (let step = 0; step < members.length && found.length < count && steps-- > 0; step++) {
        const member = members[(start + step) % members.length] as Key;
        if (member !== key && !this.answers.has(member)) found.push(member);
      }
      if (count - found.length < CREDIT_FOR_NEXT_GROUP || steps <= 0) break;
      count -= CREDIT_FOR_NEXT_GROUP / 4;
    }
    return found;
  }

  /** A question that nobody asks must not fail a build. One that is asked shows its fault again, alone. */
  private fetch(keys: readonly Key[], role: unknown): readonly Value[] | undefined {
    let answers: readonly Value[];
    try {
      answers = this.question.many(keys);
    } catch {
      return undefined;
    }
    keys.forEach((key, index) => this.answers.set(key, answers[index] as Value));
    this.question.onAnswers?.(answers, role);
    return answers;
  }
}
