tables <- list(
  heun = list(A = matrix(c(0, 0, 1, 0), 2, 2, byrow = TRUE), b = c(0.5, 0.5), c = c(0, 1)),
  midpoint = list(A = matrix(c(0, 0, 0.5, 0), 2, 2, byrow = TRUE), b = c(0, 1), c = c(0, 0.5)))
