/*  A Wheatstone bridge: one description of a circuit answers several questions.

    What current flows through the meter?
        limpet examples/linear/bridge.pl --query 'bridge(10, [100, 200, 300, 400], Current)'

    Which fourth resistor balances the bridge? Ohm's law for it waits until it is linear.
        limpet examples/linear/bridge.pl --query 'bridge(10, [100, 200, 300, R], 0)'

    How does the current depend on the supply?
        limpet examples/linear/bridge.pl --query 'bridge(Volts, [100, 200, 300, 400], Current)'
*/

:- use_module(library(clpr)).

bridge(Supply, [R1, R2, R3, R4], Meter) :-
    resistor(R1, Supply, Left, I1),
    resistor(R2, Left, 0, I2),
    resistor(R3, Supply, Right, I3),
    resistor(R4, Right, 0, I4),
    resistor(50, Left, Right, Meter),
    {   I1 = I2 + Meter,
        I4 = I3 + Meter
    }.

resistor(Ohms, From, To, Current) :-
    {From - To = Current * Ohms}.
