'use strict';
export const pair = {
  label: "it's a pair: a = [1, 2]",
  order: 3,
  a: [[1 / 2], [0, 3 / 4], [2 / 9, 1 / 3, 4 / 9]],
  c: [1 / 2, 3 / 4, 1],
  b: [2 / 9, 1 / 3, 4 / 9, 0],
  bStar: [7 / 24, 1 / 4, 1 / 3, 1 / 8],
};
