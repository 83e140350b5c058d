A_heun = [0 0; 1 0];
A_kutta = [0 0 0; 1/2 0 0; -1 2 0];
b_heun = [1/2 1/2];
b_kutta = [1/6 2/3 1/6];
c_heun = [0 1];
c_kutta = [0 1/2 1];
