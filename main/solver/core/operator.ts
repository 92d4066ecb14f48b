/** `exhausted` takes an operator out of the portfolio. */
export type OperatorResult = 'improved' | 'unchanged' | 'exhausted';

/** One short piece of work that may improve the best roster. */
export type Operator = () => OperatorResult | Promise<OperatorResult>;

export function resultOf(hasImproved: boolean): OperatorResult {
  return hasImproved ? 'improved' : 'unchanged';
}
