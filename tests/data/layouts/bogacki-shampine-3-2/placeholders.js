const nodes = [null, 1 / 2, 3 / 4, 1];
const rows = [null, [1 / 2], [0, 3 / 4], [2 / 9, 1 / 3, 4 / 9]];
const third = [2 / 9, 1 / 3, 4 / 9, 0];
const bHat = [7 / 24, 1 / 4, 1 / 3, 1 / 8];
