% Links between records: which stated ids stand for other ids, and what becomes of their facts.
%
% _replaced(Old, New)   Old is known to be New. No stated fact that mentions Old is read as it stands.
% _moved(S, P, V)       A fact that mentioned a replaced id, as it is to be read.

#defined _replaced/2.
#defined _moved/3.
