/** Every tuning constant of the solver. One setting serves all plans. */
export const PARAMETERS = {
  /** How a worker shares its time among operators. */
  portfolio: {
    /** An operator's record fades by half in this much of its own time. */
    halfLifeSeconds: 4,
    /** What an operator gets even without gains. */
    leastShare: 0.08,
  },
  searchWorker: {
    /** Each further core gets one, up to so many, where memory allows. */
    most: 5,
    megabytesEach: 1500,
    /** For a roster that the other worker sends. */
    mendingMovesPerCell: 10,
    /** The most for the slow cooling of a long plan. More melts what mean field built, and it does not come back in time. */
    coolingHeat: 0.3,
  },
  exactWorker: {
    /** For HiGHS on the whole model. Each later turn is three times as long. */
    firstTurnSeconds: 3,
    /** With less of a core than this, it waits for a long plan's draft, for at most that share of the time left. */
    starvedShare: 0.4,
    waitingTimeShare: 0.65,
    /** Of the time left, for one relaxation. */
    relaxationTimeShare: 0.4,
    /** The same where it is only to show that no roster exists. */
    feasibilityTimeShare: 0.05,
    /** As the search worker's, but colder, since neither heat is always the better. */
    coolingHeat: 0,
    /** Of the first-order solution, before relax-and-fix. */
    roundings: 4,
    /** After each rounding. */
    polishMovesPerCell: 100,
    /** How many days around a fraction relax-and-fix frees, each time the fixing proves too tight. */
    loosenings: [0, 1, 3],
    /** Beyond this, HiGHS does not finish even the relaxation in the time that users wait. */
    mostEntriesForSimplex: 300_000,
  },
  /** What is not built, so that a run degrades before it swaps. */
  memory: {
    /** Of the MILP. So many take about 1 GB. */
    mostEntries: 12e6,
    /** Over all employees, which is what one round of pricing reads. */
    pricingArcs: 40e6,
    pricingArcsPerGraph: 1.5e6,
    /** Of all graphs together, at about 25 bytes each. */
    meanFieldArcs: 16e6,
    meanFieldArcsPerGraph: 6e6,
    /** Of all people together, at about 14 bytes each. */
    shortlistedArcs: 8e6,
    /** Of rolling sums. Each has a multiplier of its own. */
    meanFieldWindows: 250_000,
  },
  /** Simulated annealing, with adaptive penalties on broken musts. */
  annealing: {
    /** The highest temperature, as a share of the largest weight. */
    hot: 0.3,
    /** The last, as a share of the smallest. */
    cold: 0.06,
    /** Penalty weights, as multiples of the largest weight. Open shifts must stay cheaper than broken rules. */
    leastPenalty: 0.5,
    mostCoverPenalty: 50,
    mostRowPenalty: 1000,
    /** After each sweep, for a row or day that is broken, and for one that is not. */
    penaltyRise: 1.2,
    penaltyFall: 0.99,
    /** Of moves, those that begin at a breach. */
    focusedShare: 0.5,
    sampledBreaches: 256,
  },
  /** Of the musts that mean field leaves broken. Prices are multiples of the largest weight. */
  mending: {
    penalty: 10,
    rounds: 4,
    /** Of the breach. */
    movesPerDay: 300,
    /** A dearer move is left to annealing, which may find a chain of cheap ones. */
    dearest: 0.5,
  },
  reDeals: {
    days: 42,
    /** From each lattice. */
    draws: 8,
    /** A way is given up once it costs this share of the largest weight more than the best. */
    beam: 0.6,
    /** The odds that partners are peers, and that each has a breach on the same day. */
    peerShare: 0.85,
    troubledShare: 0.5,
    /** The odds that duties without cover may come and go, which is for two people or else one. */
    twinShare: 0.5,
    pairShare: 0.7,
  },
  /** Annealing with re-deals. Temperatures are shares of the largest weight but cover's. */
  cooling: {
    /** The first temperature, and how much totals count at first: each at a heat of 0 and of 1. */
    hot: [0.033, 0.09],
    totals: [0.5, 0.05],
    totalsInFullFrom: 0.85,
    cold: 0.032,
    /** Near the end the temperature falls further, to this share. */
    quenchFrom: 0.9,
    quench: 0.3,
    steps: 200,
    /** At the start and at the end, as multiples of the largest weight. */
    leastPenalty: [0.5, 3],
    /** In each sweep. */
    passesPerCell: 0.04,
    leastPasses: 20,
    movesPerPass: 60,
    /** With so much time a cooling can afford a heat of 1, and more time gains little. */
    secondsPerCell: 0.009,
    mostSecondsPerCell: 0.02,
    /** Of a run that ends by itself. */
    briefSecondsPerCell: 0.0016,
    leastBriefSeconds: 1,
  },
  /** A run without a time limit of the user's ends when it gains less than `gain` over so much effort, or so many brief coolings. */
  stall: {
    gain: 0.01,
    least: 5,
    coolings: 1.6,
    provingGap: 0.1,
    /** One unit of effort is about what the benchmark's machine searches in a second. */
    stepsPerUnit: { move: 1e6, dealArc: 7e6, fieldChoice: 3e6 },
    reportEvery: 0.2,
  },
  /** The Lagrangian bound from mean field's multipliers. Temperatures are shares of the largest weight. */
  lagrangian: {
    hot: 0.07,
    cold: 0.001,
    sweeps: 900,
    sweepsPerCheck: 20,
    timeShare: 0.3,
    /** Steps grow after a check at which the bound has risen, and shrink otherwise. */
    bolder: 1.1,
    shier: 0.5,
    boldest: 2,
  },
  /** In days. */
  moves: {
    longestBlock: 8,
    /** To the edge of a run. */
    longestWalk: 10,
    /** For a day on which to return a swap. */
    longestScan: 64,
  },
  /** The sizes are the paper's. */
  scatterSearch: {
    population: 6,
    /** In moves for each cell. It doubles after a generation that gains less than `worthwhileGain`. */
    firstPatience: 30,
    worthwhileGain: 0.1,
    referenceSet: 5,
  },
  /** Large neighbourhood search. */
  windows: {
    /** A window grows when it is solved sooner than this, and shrinks when it takes longer. */
    aimedSeconds: 0.6,
    firstCells: 160,
    /** The power of a window's share of all cells that is its share of people: all people, a square, or all days. */
    shapes: [0, 0.5, 1],
    fewestDays: 5,
    fewestPeople: 3,
    /** For annealing a window. */
    movesPerCell: 1500,
    /** For generating its columns. */
    mostArcs: 1.5e6,
  },
  rollingHorizon: {
    /** Days after a period that are planned with it, and then again with the next. */
    lookAheadDays: 14,
    movesPerCell: 120,
    /** For a period's first try, where mean field builds the year anew. */
    draftMovesPerCell: 60,
    /** Tries at an incomplete period by annealing alone, which come first. */
    plainTries: 2,
    /** A period that stays incomplete is begun afresh, with so many days before it and this much more effort. */
    tries: 5,
    sweeps: 120,
    lookBackDays: 21,
    retryGrowth: 2,
    /** Of the run, for all periods. */
    timeShare: 0.5,
    /** On a slow machine the draft is the only complete roster in time, and annealing seldom mends a hurried one. */
    draftTimeShare: 0.9,
    /** A duty beyond a quota's budget costs this many times the largest weight. */
    budgetPrice: 1.5,
  },
  patternStarts: {
    /** Of one person too many or too few on a shift. */
    coverPrice: 2,
    /** Of a duty that cannot be worked. */
    clashPrice: 1,
    /** For choosing them. */
    mostSeconds: 10,
    /** Other starts get as long as the run has taken so far, and at least this. */
    leastSecondsForOthers: 5,
    /** Beyond this HiGHS proves nothing about other starts in the time that users wait. */
    mostCellsForOthers: 1500,
  },
  /** Prices and temperatures are multiples of the largest weight, unless noted. */
  meanField: {
    /** The highest multiplier of a must. */
    hardPrice: 20,

    hot: 0.3,
    /** The cold temperature must tell the smallest weight apart, so it is a multiple of that. */
    coldBySmallest: 1.3,
    /** Far below the largest weight, though, the weights of choices underflow. */
    coldest: 0.01,
    warmest: 0.06,
    /** Of the sweeps, until it is cold. */
    coolingShare: 0.2,
    /** Where the temperature goes from there, in every other annealing. */
    dip: [
      { done: 0.3, ofCold: 0.3 },
      { done: 0.5, ofCold: 0.3 },
      { done: 0.9, ofCold: 1.8 },
    ],
    /** In duties, how far a target may be missed in the end. It opens from this share of the sweeps on, over that share. */
    leeway: 0.6,
    leewayFrom: 0.5,
    leewayOpening: 0.25,
    /** From this share on, each row is pulled towards its remembered duties. */
    pullFrom: 0.25,
    /** That pull grows at least to this, in temperatures. */
    leastPull: 5,
    /** How far it would rise over all of its time while the doubt lags, and fall back while the doubt is ahead. */
    pullRise: 45,
    pullFall: 45,
    /** The doubt is planned to fall with this power of the time that is left, until this share of it. */
    doubtPower: 1.5,
    decidedAt: 0.9,
    /** The most of a row's memory that one sweep replaces. */
    fastestRenewal: 0.15,
    /** How often it is replaced in all. */
    renewals: 35,
    /** In the first memory, which tells equal people apart. */
    noise: 0.1,
    /** When the likeliest roster is looked at, as shares of the sweeps, and what each broken must or open shift counts in it. */
    firstLook: 0.88,
    lookEvery: 0.012,
    leastSweepsPerLook: 10,
    breachRating: 5,
    /** Of the cost of missed hours, what that look overlooks where office days can make them up. */
    forgivenHours: 0.95,
    /** Some plans gain from slow annealing and others from many tries, so each worker has its own pace. */
    slow: { sweeps: 1000, growth: 1.3 },
    brisk: { sweeps: 500, growth: 1.05 },
    guided: { sweeps: 700, growth: 1.02 },
    /** For a choice that the guiding relaxation leaves out, as multiples of the smallest weight. */
    strayCost: [3, 12],
    strayCostFromBest: [0.4, 1.6],
    /** Of the time left, for one annealing. */
    timeShare: 0.45,
    /** Of the time that a long plan's cooling may take, what goes into further annealings first. */
    triesTimeShare: 0.6,
    /** Re-deals follow, of single people and then of several, for these multiples of the annealing's time. */
    aloneTime: 0.06,
    coolingTime: 0.25,
    /** Local search follows, again if a must is still broken. */
    polishMovesPerCell: 500,
    polishHeat: 0.35,
    morePolishes: 2,
  },
  /** Most sweeps of mean field read only the likely arcs of a graph. */
  shortlists: {
    leastFlow: 1e-6,
    /** In sweeps. A list's life halves when one of its probabilities proves further off than the tolerance. */
    longestLife: 16,
    tolerance: 0.05,
  },
  /** Damped Newton steps on mean field's Lagrange multipliers. */
  multipliers: {
    step: 0.08,
    momentum: 0.95,
    /** Of a person's own prices, in a long plan with fair shares. */
    calmMomentum: 0.9,
    /** Both keep a step short where a sum hardly varies any more. */
    leastVariance: 0.1,
    longestStep: 3,
  },
  /** The first-order bound, and its branching. */
  pdhg: {
    stepsPerCheck: 40,
    /** Of the longest that converges. */
    step: 0.99,
    /** A bound has converged once it gains less than this share over the last half of its steps. */
    convergedGain: 0.004,
    leastChecks: 6,
    mostNodes: 24,
    /** Worth branching on. */
    leastFraction: 0.08,
  },
  /** From the first-order solution to a roster. Pulls and noise are shares of the smallest weight. */
  rounding: {
    firstPull: 0.012,
    lastPull: 0.6,
    pullGrowth: 1.2,
    noise: 0.01,
    /** What a whole-number column's fraction must reach to be rounded up. */
    roundUpFrom: 0.3,
  },
  /** Column generation and diving. */
  columns: {
    /** How much of the best duals so far goes into each new set (Wentges smoothing). */
    smoothing: 0.6,
    /** After so many outside the basis, a column leaves the master. */
    mostIdleSolves: 15,
    /** As a multiple of the largest weight. */
    slackPrice: 50,
    /** The master is good enough within this share of the smallest weight, */
    tolerance: 0.05,
    /** or after so many rounds that gain no more. */
    patience: 8,
    /** A master that starts from a good roster stands still for many rounds before its duals mean anything. */
    rootPatience: 100,
    /** Of the time left. */
    rootTimeShare: 0.35,
    diveTimeShare: 0.4,
    /** A master that stalls further than this from its bound says little about where good rosters lie. */
    gapForDiving: 0.05,
    /** Of the undecided cells, those that each step of a dive fixes. */
    diveStepShare: 0.05,
    diveNoise: 0.1,
  },
};
