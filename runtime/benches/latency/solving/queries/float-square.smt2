; No square is negative.
(declare-const a Float32)
(assert (fp.lt (fp.mul RNE a a) (_ +zero 8 24)))
