static class Pair
{
    static readonly double[] C = { 0, 0.5, 0.75, 1 };
    static readonly double[,] A = { { 0, 0, 0 }, { 0.5, 0, 0 }, { 0, 0.75, 0 }, { 2.0 / 9, 1.0 / 3, 4.0 / 9 } };
    static readonly List<double> B = new() { 2.0 / 9, 1.0 / 3, 4.0 / 9, 0 };
    static readonly List<double> BLow = new List<double>(4) { 7.0 / 24, 0.25, 1.0 / 3, 0.125 };
}
