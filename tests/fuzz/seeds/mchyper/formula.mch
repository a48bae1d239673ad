Forall (Exists (Implies (G (And (SameInputsExcept 0 1 ["a","d[0]"]) (Neq (AP \"a\" 0) (Const True)))) \
 (WUntil (Or (SameState 0 1) (X (Neg (AP "]o0" 1)))) (Until (EqualOn 0 1 ["b"]) (Since (Y (AP "b" 0)) (Trigger (H (AP "a" 1)) (Release (F (AP "o" 0)) (O (AP "a" 0)))))))))
