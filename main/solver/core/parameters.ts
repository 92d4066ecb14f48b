/** What is not built, so that a run degrades before it swaps. */
export const MEMORY = {
  /** Of the MILP. So many take about 1 GB. */
  mostEntries: 12e6,
  /** Over all employees, which is what one round of pricing reads. */
  pricingArcs: 40e6,
  pricingArcsPerGraph: 1.5e6,
  /** Of one thread's graphs together, at about 25 bytes each. */
  meanFieldArcs: 16e6,
  meanFieldArcsPerGraph: 6e6,
  /** Roughly, for a graph for each set of duties that someone can have. Beyond this, people share wider graphs. */
  meanFieldArcsByDuties: 10e6,
  /** Of rolling sums. Each has a multiplier of its own. */
  meanFieldWindows: 250_000,
};

export type Parameters = typeof PARAMETERS;

/** The solver's tuning, unless a run is given another. One setting serves all plans. A `share` is of the work that is left. */
export const PARAMETERS = {
  /** How work is shared among operators. */
  portfolio: {
    /** An operator's record fades by half in this much of its own work. */
    halfLife: 4,
    /** What an operator gets even without gains. */
    leastShare: 0.08,
    /** One turn of the threads working apart. */
    apart: 1.5,
    /** What that gets even without gains, since it stands for several operators. */
    leastShareApart: 0.5,
    /** Up to here HiGHS may still prove a plan with shoulds on totals. */
    mostCellsApart: 300,
  },
  exact: {
    /** Work for HiGHS on the whole model. Each later turn is three times as long. */
    firstTurn: 3,
    /** For a plan no larger than a window. */
    workIfTiny: 15,
    /** For one relaxation, and for one that is only to show that no roster exists. */
    relaxationShare: 0.4,
    feasibilityShare: 0.05,
    /** Of the first-order solution, before relax-and-fix. */
    roundings: 4,
    polishMovesPerCell: 100,
    /** How many days around a fraction relax-and-fix frees, each time the fixing proves too tight. */
    loosenings: [0, 1, 3],
    /** Beyond this, HiGHS does not finish even the relaxation in the time that users wait. */
    mostEntriesForSimplex: 300_000,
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
    /** Where only moves within rows are made. */
    ownPenalty: 20,
    /** After each sweep, for a row or day that is broken, and for one that is not. */
    penaltyRise: 1.2,
    penaltyFall: 0.99,
    /** Of moves, those that begin at a breach. */
    focusedShare: 0.5,
    sampledBreaches: 256,
    /** Where threads share the people out: how long each keeps theirs, and how many it needs. */
    sweepsPerDeal: 2,
    fewestPeople: 4,
  },
  /** The Lagrangian bound from mean field's multipliers. Temperatures are shares of the largest weight. */
  lagrangian: {
    hot: 0.15,
    cold: 0.0012,
    /** Prices are also tried so much of the way to where they would be at 0, as judged over this share of the checks. */
    foresight: 0.9,
    lookBack: 0.16,
    checks: 20,
    /** The share of its presence that someone's dearest alternative loses at a check. */
    shift: 0.2,
    sweepsPerCheck: 30,
    share: 0.25,
    shareForAlternatives: 0.12,
    /** With less, a bound over a row for each alternative stays too weak to be worth its time. */
    leastWorkForAlternatives: 1.5,
    /** Steps grow after a check at which the bound has risen, and shrink otherwise. */
    bolder: 1.1,
    shier: 0.5,
    boldest: 1.8,
  },
  scatterSearch: {
    /** As in the paper. */
    population: 6,
    /** In moves for each cell. It doubles after a generation that gains less than `worthwhileGain`. */
    firstPatience: 30,
    worthwhileGain: 0.1,
  },
  /** Large neighbourhood search. */
  windows: {
    /** A window grows when it is solved with less work than this, and shrinks when it takes more. */
    aimedWork: 0.6,
    firstCells: 160,
    /** The power of a window's share of all cells that is its share of people: all people, a square, or all days. */
    shapes: [0, 0.5, 1],
    fewestDays: 5,
    fewestPeople: 3,
    /** For generating a window's columns. */
    mostArcs: 1.5e6,
  },
  rollingHorizon: {
    /** Days after a period that are planned with it, and then again with the next. */
    lookAheadDays: 14,
    movesPerCell: 120,
    /** A period that stays incomplete is begun afresh, with so many days before it and this much more effort each time. */
    tries: 5,
    lookBackDays: 21,
    retryGrowth: 2,
    /** For all periods. */
    share: 0.5,
    /** A duty beyond a quota's budget costs this many times the largest weight. */
    budgetPrice: 1.5,
  },
  /** Prices and temperatures are multiples of the largest weight, unless noted. */
  meanField: {
    /** The highest multiplier of a must. */
    hardPrice: 20,
    /** How many arcs all people's graphs may have with their tallies. */
    talliedArcs: 4e6,
    /** Prices move by less than a temperature in a sweep, so a dip stays above this, times the share of an annealing that one sweep is. */
    leastTravel: 7,
    hot: 0.3,
    /** The cold temperature must tell the smallest weight apart, so it is a multiple of that. */
    coldBySmallest: 1.3,
    /** It stays between these two, though. */
    coldest: 0.01,
    warmest: 0.06,
    /** Of the sweeps, for each factor of e until it is cold. */
    coolingShare: 0.08,
    /** Where the temperature goes from there. */
    dip: [
      { done: 0.3, ofCold: 0.3 },
      { done: 0.5, ofCold: 0.3 },
      { done: 0.9, ofCold: 1.8 },
    ],
    /** In duties, how far a target may be missed in the end. It opens from this share of the sweeps on, over that share. */
    leeway: 0.4,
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
    doubtPower: 1.2,
    decidedAt: 0.9,
    /** On counts across the team, as a multiple of the pull. */
    pressure: 1,
    /** The share of a row's memory that one sweep replaces. */
    renewal: 0.06,
    /** How often a decided row that breaks a must is found again, and the first step of that price, as a share of the pull. */
    enforcing: { tries: 40, step: 0.03 },
    /** How often an annealing looks at the work that is left, and the largest share of it that one sweep may then be. */
    sweepsPerPacing: 14,
    longestStride: 0.008,
    /** In the first memory, which tells equal people apart. */
    noise: 0.1,
  },
  /** Of each kind of annealing: its first sweeps, by what they grow from turn to turn, and the most work that one may take before its polish. */
  paces: {
    draft: { sweeps: 360, growth: 1, share: 0.25, most: 0.8 },
    fresh: { sweeps: 1500, growth: 1.3, share: 0.7 },
    guided: { sweeps: 450, growth: 1.03, share: 0.5 },
    /** With a roster at hand, fewer are not worth beginning. */
    leastSweeps: 150,
  },
  /** The least and most that a choice costs which the guide lacks, as multiples of the smallest weight. */
  guiding: { fromColumns: [3, 12], fromBest: [0.1, 1] },
  /** Local search after mean field: with moves in single rows, and then with all. */
  polish: {
    ownMovesPerCell: 30,
    ownHeat: 0.3,
    movesPerSweptCell: 0.15,
    heat: 0.35,
    /** While a must is broken, it is repeated with so many times the moves. */
    repeats: 5,
    growth: 2,
    /** A roster within this share of the best is polished again and hotter, as long as that gains the second share. */
    promising: 0.04,
    worthwhileGain: 0.005,
    leastMovesAgain: 2e6,
    heatAgain: 0.55,
    /** With less left, the bound needs it. */
    leastWorkAgain: 2,
  },
  /** Most sweeps of mean field read only the likely arcs of a graph. */
  shortlists: {
    leastFlow: 3e-3,
    /** After so many sweeps, all lists that are not recent are renewed. */
    life: 28,
    /** In temperatures, how far a listed choice's price may move. */
    drift: 2,
    /** That is looked at only so often, unless it has moved this far. */
    sweepsPerLook: 4,
    mostDrift: 4,
    /** Of the largest weight. Below this, passes over whole graphs work with logarithms. */
    coldBelow: 0.012,
  },
  /** Damped Newton steps on mean field's Lagrange multipliers. */
  multipliers: {
    /** In temperatures, for the team's limits. */
    step: 0.09,
    momentum: 0.95,
    /** A person's many overlapping totals swing together. */
    ownStep: 0.15,
    ownMomentum: 0.92,
    /** Both keep a step short where a sum hardly varies any more. */
    leastVariance: 0.2,
    longestStep: 3,
    /** In temperatures a sweep. A faster price would outrun the shortlists, which would then not answer it. */
    fastest: 0.6,
    /** Variances change slowly. */
    sweepsPerGauge: 4,
  },
  /** The first-order bound, and its branching. */
  pdhg: {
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
    /** Beyond this, the master does not converge in the time that users wait. */
    mostCells: 4000,
    rootShare: 0.35,
    /** A master that stalls further than this from its bound says little about where good rosters lie. */
    gapForGuiding: 0.05,
    /** Of the undecided cells, those that each step of a dive fixes. */
    diveStepShare: 0.05,
    diveNoise: 0.1,
  },
};
