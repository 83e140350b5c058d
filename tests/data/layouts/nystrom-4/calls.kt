object Rk {
    val a = arrayOf(doubleArrayOf(), doubleArrayOf(0.125), doubleArrayOf(0.0, 0.5))
    val c: DoubleArray = doubleArrayOf(0.0, 0.5, 1.0)
    val b = listOf(1.0/6, 1.0/3, 0.0)
    val bp = listOf(1.0/6, 2.0/3, 1.0/6)
}
