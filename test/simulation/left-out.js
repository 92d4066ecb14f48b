/**
 * Steps that are kept out of the draw, because they meet a fault that is known and not yet mended. Whoever mends one
 * deletes its entry, and the step is drawn from then on.
 */
export const LEFT_OUT = {
  'times that shorten a duty': 'The desk is empty for the rest of the shift, and the roster still counts as covered.',
  'a sick call on a duty that has begun': 'It takes away the hours that were worked.',
  'a repair that gives out a duty that has begun': 'Someone is credited with hours that are over.',
  'well again on a day that has begun': 'The hours that the stand-in has worked go back to the sick person.',
  'well again after a repair of several duties': 'Only the sick day’s own duties are given back.',
  'well again where a duty was held beside on-call': 'An office day that the stand-in gave up stays lost.',
};

export const isDrawn = (step) => !Object.hasOwn(LEFT_OUT, step);
