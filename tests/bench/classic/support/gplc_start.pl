% Makes a workload that gplc has compiled run when it starts.

:- initialization((main, halt)).
