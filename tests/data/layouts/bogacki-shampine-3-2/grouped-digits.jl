@inline function pair(::Type{T}) where {T}
    a = zeros(T, 4, 4)
    a[2, 1] = T(1 // 2); a[3, 2] = T(30_00 // 40_00)
    a[4, 1:3] .= T[2 // 9, 1 // 3, 4 // 9]
    b = [a[4, 1:3]; zero(T)]
    b̂ = SVector{4, T}(7 // 24, 1 // 4, 1 // 3, big"0.125")
    c = (0, 1 // 2, 3 // 4, 1)
    return (; a, b, b̂, c)
end

function assemble(a21, a32)
    a = zeros(4, 4)
    a[2, 1] = a21
    a[3, 2] = a32
    return a
end
