void fill(Set &set)
{
    set.aTerms = Matrix::Zero(4, 3);
    set.aTerms(1, 0) = 1.0 / 2.0;
    set.aTerms(2, 1) = 3.0 / 4.0;
    set.aTerms(3, 0) = 2.0 / 9.0;
    set.aTerms(3, 1) = 1.0 / 3.0;
    set.aTerms(3, 2) = 4.0 / 9.0;
    set.cTerms = Vector::Zero(4);
    set.cTerms(1) = 1.0 / 2.0;
    set.cTerms(2) = 3.0 / 4.0;
    set.cTerms(3) = 1.0;
    set.bTerms = Matrix::Zero(2, 4);
    set.bTerms(0, 0) = 7.0 / 24.0;
    set.bTerms(0, 1) = 1.0 / 4.0;
    set.bTerms(0, 2) = 1.0 / 3.0;
    set.bTerms(0, 3) = 1.0 / 8.0;
    set.bTerms(1, 0) = 2.0 / 9.0;
    set.bTerms(1, 1) = 1.0 / 3.0;
    set.bTerms(1, 2) = 4.0 / 9.0;
}
