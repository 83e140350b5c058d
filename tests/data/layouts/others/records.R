known <- list(
    euler = list(name = "Euler's", A = c(0), b = c(1), c = c(0)),
    heun = list(name = "Heun's", A = matrix(c(0, 1, 0, 0), 2, 2), b = c(1/2, 1/2), c = c(0, 1))
)
