const midpoint = Butcher(:midpoint, [0 0
                                     1//2 0], [0 1], [0, 1//2])
const heun = Butcher(:heun, [0 0
                             1 0], [1//2 1//2], [0, 1])
const classical = Butcher(:classical, [0 0 0 0
                                       1//2 0 0 0
                                       0 1//2 0 0
                                       0 0 1 0], [1//6 1//3 1//3 1//6], [0, 1//2, 1//2, 1])
