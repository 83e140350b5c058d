module pair
  integer, parameter :: dp = kind(1d0)
  real(dp), parameter :: a(3, 3) = reshape((/ 0.0_dp, 1.0_dp/8.0_dp, 0.0_dp, & ! first column
                                            0.0_dp, 0.0_dp, 0.5_dp, &
                                          & 0.0_dp, 0.0_dp, 0.0_dp /), (/ 3, 3 /))
  real(dp), dimension(3) :: c = [0d0, .5d0, 1d0], b = [1d0/6d0, 1d0/3d0, 0d0]
  real(8) :: bp(3) = [1.0_8, 4.0_8, 1.0_8] / 6
end module
