function [A, b, bs] = pair
%PAIR  c = [9 9 9 9] is not given.
A = [0 0 0 0; 1/2 0 0 0; ...
     0 3/4 0 0
     2/9 1/3 4/9 0];
b = A(end, :);
bs = [7/24 1/4 1/3 1/8].';
end
