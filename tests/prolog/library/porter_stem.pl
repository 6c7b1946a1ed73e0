% Tests of library(porter_stem).

%?- tokenize_atom('It''s -3, 2.5e1 or 4kg: a_b2', Tokens).
%@ Tokens = ['It', '\'', s, -3, ',', 25.0, or, 4, kg, :, a, '_', b2].
%?- maplist(porter_stem, [caresses, ponies, agreed, feed, hopping, filing, happy, relational,
%                         adoption, controlling, generalizations, is], Stems).
%@ Stems = [caress, poni, agre, feed, hop, file, happi, relat, adopt, control, gener, is].
%?- atom_to_stem_list("Cafés, 2 running!", Stems), unaccent_atom('Ærø ß', Plain).
%@ Stems = [cafe, 2, run], Plain = 'AErø ss'.
