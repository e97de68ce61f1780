; Can a withdrawal with a fee of 2 overdraw an account?
(set-option :produce-models true)
(set-logic QF_LIA)
(declare-const balance Int)
(declare-const amount Int)
(define-fun after () Int (- balance amount 2))
(assert (< 0 amount))
(assert (< after 0))

; It can if only the amount is compared with the balance.
(push 1)
(assert (<= amount balance))
(check-sat)
(get-model)
(pop 1)

; It cannot if the fee is counted too.
(check-sat-assuming ((<= (+ amount 2) balance)))
