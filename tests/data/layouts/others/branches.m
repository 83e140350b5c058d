function [A, b, c] = table(name)
switch name
    case 'midpoint'
        A = [0 0; 1/2 0]; b = [0 1]; c = [0 1/2];
    case 'trapezium'
        A = [0 0; 1/2 1/2]; b = [1/2 1/2]; c = [0 1];
    case 'ralston'
        A = zeros(3); A(2,1) = 1/2; A(3,2) = 3/4;
        b = [2 3 4] / 9; c = [0 1/2 3/4];
end
