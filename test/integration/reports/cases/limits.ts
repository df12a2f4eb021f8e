export const MAX_WEIGHT = 10;
export const total = (weights: number[]) => weights.reduce((sum, weight) => sum + weight, 0);
export const isShortCode = (code: string) => code.length <= 3;
