package ode

// Bogacki and Shampine's pair; 50% of the code here is no table.
var nodes = [4]float64{0, 1.0 / 2, 3.0 / 4, 1}

var coupling = [][]float64{
	{},
	{1.0 / 2},
	{0, 3.0 / 4},
	{2.0 / 9, 1.0 / 3, 4.0 / 9},
}

var high, low = []float64{2.0 / 9, 1.0 / 3, 4.0 / 9, 0}, []float64{7.0 / 24, 1.0 / 4, 1.0 / 3, 1.0 / 8}

func even(n int) bool {
	if n%2 != 0 {
		return false
	}
	return true
}
