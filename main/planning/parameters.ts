/** Every tuning constant of what is built on the solver. */
export const PLANNING = {
  /** One for each core, where memory allows. */
  threads: { most: 8, megabytesEach: 400 },
  /** A run without a time limit of the user's ends when it gains less than `gain` over so much work, or more on a large plan. */
  stall: { gain: 0.01, leastWork: 5, workPerCell: 0.0008, provingGap: 0.1 },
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
    /** For the Lagrangian bound over all starts, with a row for each start of each person. */
    mostCellsForBound: 60_000,
  },
  /** Whether any complete roster exists. */
  feasibility: {
    /** Each further try gets twice as many. */
    firstMovesPerCell: 40,
    /** Before HiGHS is asked. */
    quickTries: 4,
    /** For the roster with the fewest open shifts, and the share of the time left to prove that. */
    closestMovesPerCell: 200,
    closestTimeShare: 0.25,
  },
  explaining: {
    /** Of the time left. */
    timeShare: 0.6,
    /** For each test of whether some rules and absences clash. */
    checkSeconds: 2,
    /** For trying a fix, on so many days either side of the clash. */
    trialSeconds: 2,
    trialDays: 14,
    secondsAfterRepair: 12,
  },
  repair: {
    /** Days on either side of the trouble that may change, each tried when the one before is not proved to suffice. */
    margins: [4, 14, Infinity],
    /** With changes to spare, they are looked for this far from the trouble or, without any, over twice as many days. */
    fairnessMargin: 21,
    /** Of the past, in a proof. */
    lookBackDays: 28,
    /** For the best score among equal repairs. */
    refiningSeconds: 1.5,
    /** For the second and third proposal. */
    alternativeMargins: [7],
    /** In the stress test. */
    secondsPerSickCall: 10,
  },
  vacations: {
    /** For the first arrangement. Later ones get more. */
    trialSeconds: 8,
    /** For the roster that is shown. */
    polishMovesPerCell: 1500,
    polishSeconds: 6,
  },
  rotation: {
    /** It goes on for about this long once it has a rotation, or until so many rounds have brought nothing. */
    seconds: 6,
    secondsPerWeek: 0.5,
    idleRounds: 40,
    /** Of the time, for the first rotation. The rest is for saying why there is none. */
    firstShare: 0.6,
    /** For each set of rules or other length, and for all other lengths. */
    trialSeconds: 1.5,
    nearestSeconds: 10,
    mostArcs: 60_000,
    /** The flow is asked in these rounds while there is no rotation, and in each for a longer cycle that only it constrains. */
    flowRounds: [1, 16, 64],
    mostWeeksUnaided: 24,
    movesPerDay: 3000,
    /** These three are multiples of the largest weight of a should. */
    hot: 0.8,
    cold: 0.1,
    mustWeight: 2,
    /** Of `hot`, for a start that the flow gave. */
    warm: 0.6,
    /** A head too many or too few counts as so many broken musts. */
    coverBreaches: 3,
    /** For each hour that a turn lies off the contract. */
    hourWeight: 1,
    /** The share of days on which two rotations must differ. */
    leastDifference: 0.2,
  },
  staffing: {
    /** Shares of the whole time: for trying one size or one mix, for polishing one roster, and for all hires and trainings. */
    sizeTimeShare: 0.07,
    mixTimeShare: 0.012,
    polishTimeShare: 0.012,
    stepsTimeShare: 0.15,
    polishMovesPerCell: 600,
    /** With more shift types, the mixes of one post alone are too many to go through. */
    mostTypesEnumerated: 6,
  },
};
