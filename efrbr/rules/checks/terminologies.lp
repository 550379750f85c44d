% Thesauri: the integrity conditions of SKOS, and faults that make a vocabulary hard to use.
