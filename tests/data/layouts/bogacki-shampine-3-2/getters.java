public final class Pair extends Stepper {
    /** The error is E1 k1 + ... + E4 k4. */
    private static final double E1 = -5.0 / 72.0;
    private static final double E2 = 1.0 / 12.0;
    private static final double E3 = 1.0 / 9.0;
    private static final double E4 = -1.0 / 8.0;

    @Override
    public double[] times() {
        return new double[] {1d / 2d, 3d / 4d, 1d};
    }

    @Override
    public double[][] stages() {
        return new double[][] {{1d / 2d}, {0d, 3d / 4d}, {2d / 9d, 1d / 3d, 4d / 9d}};
    }

    @Override
    public double[] weights() {
        return new double[] {2d / 9d, 1d / 3d, 4d / 9d, 0d};
    }
}
