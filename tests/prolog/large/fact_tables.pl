% A static predicate with more than 512 clauses, which is searched through its indexes.

many(1, k1). many(2, k2). many(3, k3). many(4, k4). many(5, k5). many(6, k6). many(7, k0).
many(8, k1). many(9, k2). many(10, k3). many(11, k4). many(12, k5). many(13, k6). many(14, k0).
many(15, k1). many(16, k2). many(17, k3). many(18, k4). many(19, k5). many(20, k6). many(21, k0).
many(22, k1). many(23, k2). many(24, k3). many(25, k4). many(26, k5). many(27, k6). many(28, k0).
many(29, k1). many(30, k2). many(31, k3). many(32, k4). many(33, k5). many(34, k6). many(35, k0).
many(36, k1). many(37, k2). many(38, k3). many(39, k4). many(40, k5). many(41, k6). many(42, k0).
many(43, k1). many(44, k2). many(45, k3). many(46, k4). many(47, k5). many(48, k6). many(49, k0).
many(50, k1). many(51, k2). many(52, k3). many(53, k4). many(54, k5). many(55, k6). many(56, k0).
many(57, k1). many(58, k2). many(59, k3). many(60, k4). many(61, k5). many(62, k6). many(63, k0).
many(64, k1). many(65, k2). many(66, k3). many(67, k4). many(68, k5). many(69, k6). many(70, k0).
many(71, k1). many(72, k2). many(73, k3). many(74, k4). many(75, k5). many(76, k6). many(77, k0).
many(78, k1). many(79, k2). many(80, k3). many(81, k4). many(82, k5). many(83, k6). many(84, k0).
many(85, k1). many(86, k2). many(87, k3). many(88, k4). many(89, k5). many(90, k6). many(91, k0).
many(92, k1). many(93, k2). many(94, k3). many(95, k4). many(96, k5). many(97, k6). many(98, k0).
many(99, k1). many(100, k2). many(101, k3). many(102, k4). many(103, k5). many(104, k6).
many(105, k0). many(106, k1). many(107, k2). many(108, k3). many(109, k4). many(110, k5).
many(111, k6). many(112, k0). many(113, k1). many(114, k2). many(115, k3). many(116, k4).
many(117, k5). many(118, k6). many(119, k0). many(120, k1). many(121, k2). many(122, k3).
many(123, k4). many(124, k5). many(125, k6). many(126, k0). many(127, k1). many(128, k2).
many(129, k3). many(130, k4). many(131, k5). many(132, k6). many(133, k0). many(134, k1).
many(135, k2). many(136, k3). many(137, k4). many(138, k5). many(139, k6). many(140, k0).
many(141, k1). many(142, k2). many(143, k3). many(144, k4). many(145, k5). many(146, k6).
many(147, k0). many(148, k1). many(149, k2). many(150, k3). many(151, k4). many(152, k5).
many(153, k6). many(154, k0). many(155, k1). many(156, k2). many(157, k3). many(158, k4).
many(159, k5). many(160, k6). many(161, k0). many(162, k1). many(163, k2). many(164, k3).
many(165, k4). many(166, k5). many(167, k6). many(168, k0). many(169, k1). many(170, k2).
many(171, k3). many(172, k4). many(173, k5). many(174, k6). many(175, k0). many(176, k1).
many(177, k2). many(178, k3). many(179, k4). many(180, k5). many(181, k6). many(182, k0).
many(183, k1). many(184, k2). many(185, k3). many(186, k4). many(187, k5). many(188, k6).
many(189, k0). many(190, k1). many(191, k2). many(192, k3). many(193, k4). many(194, k5).
many(195, k6). many(196, k0). many(197, k1). many(198, k2). many(199, k3). many(200, k4).
many(201, k5). many(202, k6). many(203, k0). many(204, k1). many(205, k2). many(206, k3).
many(207, k4). many(208, k5). many(209, k6). many(210, k0). many(211, k1). many(212, k2).
many(213, k3). many(214, k4). many(215, k5). many(216, k6). many(217, k0). many(218, k1).
many(219, k2). many(220, k3). many(221, k4). many(222, k5). many(223, k6). many(224, k0).
many(225, k1). many(226, k2). many(227, k3). many(228, k4). many(229, k5). many(230, k6).
many(231, k0). many(232, k1). many(233, k2). many(234, k3). many(235, k4). many(236, k5).
many(237, k6). many(238, k0). many(239, k1). many(240, k2). many(241, k3). many(242, k4).
many(243, k5). many(244, k6). many(245, k0). many(246, k1). many(247, k2). many(248, k3).
many(249, k4). many(250, k5). many(251, k6). many(252, k0). many(253, k1). many(254, k2).
many(255, k3). many(256, k4). many(257, k5). many(258, k6). many(259, k0). many(260, k1).
many(261, k2). many(262, k3). many(263, k4). many(264, k5). many(265, k6). many(266, k0).
many(267, k1). many(268, k2). many(269, k3). many(270, k4). many(271, k5). many(272, k6).
many(273, k0). many(274, k1). many(275, k2). many(276, k3). many(277, k4). many(278, k5).
many(279, k6). many(280, k0). many(281, k1). many(282, k2). many(283, k3). many(284, k4).
many(285, k5). many(286, k6). many(287, k0). many(288, k1). many(289, k2). many(290, k3).
many(291, k4). many(292, k5). many(293, k6). many(294, k0). many(295, k1). many(296, k2).
many(297, k3). many(298, k4). many(299, k5). many(300, k6). many(301, k0). many(302, k1).
many(303, k2). many(304, k3). many(305, k4). many(306, k5). many(307, k6). many(308, k0).
many(309, k1). many(310, k2). many(311, k3). many(312, k4). many(313, k5). many(314, k6).
many(315, k0). many(316, k1). many(317, k2). many(318, k3). many(319, k4). many(320, k5).
many(321, k6). many(322, k0). many(323, k1). many(324, k2). many(325, k3). many(326, k4).
many(327, k5). many(328, k6). many(329, k0). many(330, k1). many(331, k2). many(332, k3).
many(333, k4). many(334, k5). many(335, k6). many(336, k0). many(337, k1). many(338, k2).
many(339, k3). many(340, k4). many(341, k5). many(342, k6). many(343, k0). many(344, k1).
many(345, k2). many(346, k3). many(347, k4). many(348, k5). many(349, k6). many(350, k0).
many(351, k1). many(352, k2). many(353, k3). many(354, k4). many(355, k5). many(356, k6).
many(357, k0). many(358, k1). many(359, k2). many(360, k3). many(361, k4). many(362, k5).
many(363, k6). many(364, k0). many(365, k1). many(366, k2). many(367, k3). many(368, k4).
many(369, k5). many(370, k6). many(371, k0). many(372, k1). many(373, k2). many(374, k3).
many(375, k4). many(376, k5). many(377, k6). many(378, k0). many(379, k1). many(380, k2).
many(381, k3). many(382, k4). many(383, k5). many(384, k6). many(385, k0). many(386, k1).
many(387, k2). many(388, k3). many(389, k4). many(390, k5). many(391, k6). many(392, k0).
many(393, k1). many(394, k2). many(395, k3). many(396, k4). many(397, k5). many(398, k6).
many(399, k0). many(400, k1). many(401, k2). many(402, k3). many(403, k4). many(404, k5).
many(405, k6). many(406, k0). many(407, k1). many(408, k2). many(409, k3). many(410, k4).
many(411, k5). many(412, k6). many(413, k0). many(414, k1). many(415, k2). many(416, k3).
many(417, k4). many(418, k5). many(419, k6). many(420, k0). many(421, k1). many(422, k2).
many(423, k3). many(424, k4). many(425, k5). many(426, k6). many(427, k0). many(428, k1).
many(429, k2). many(430, k3). many(431, k4). many(432, k5). many(433, k6). many(434, k0).
many(435, k1). many(436, k2). many(437, k3). many(438, k4). many(439, k5). many(440, k6).
many(441, k0). many(442, k1). many(443, k2). many(444, k3). many(445, k4). many(446, k5).
many(447, k6). many(448, k0). many(449, k1). many(450, k2). many(451, k3). many(452, k4).
many(453, k5). many(454, k6). many(455, k0). many(456, k1). many(457, k2). many(458, k3).
many(459, k4). many(460, k5). many(461, k6). many(462, k0). many(463, k1). many(464, k2).
many(465, k3). many(466, k4). many(467, k5). many(468, k6). many(469, k0). many(470, k1).
many(471, k2). many(472, k3). many(473, k4). many(474, k5). many(475, k6). many(476, k0).
many(477, k1). many(478, k2). many(479, k3). many(480, k4). many(481, k5). many(482, k6).
many(483, k0). many(484, k1). many(485, k2). many(486, k3). many(487, k4). many(488, k5).
many(489, k6). many(490, k0). many(491, k1). many(492, k2). many(493, k3). many(494, k4).
many(495, k5). many(496, k6). many(497, k0). many(498, k1). many(499, k2). many(500, k3).
many(501, k4). many(502, k5). many(503, k6). many(504, k0). many(505, k1). many(506, k2).
many(507, k3). many(508, k4). many(509, k5). many(510, k6). many(511, k0). many(512, k1).
many(513, k2). many(514, k3). many(515, k4). many(516, k5). many(517, k6). many(518, k0).
many(519, k1). many(520, k2).
many(_, any).
many(521, Key) :- !, Key = k3.
many(521, cut_away).

%?- many(300, Key).
%@ Key = k6.
%@ Key = any.
%?- many(521, Key).
%@ Key = any.
%@ Key = k3.
%?- findall(_N, many(_N, k3), _L), length(_L, Count), _L = [First|_], last(_L, Last).
%@ Count = 75, First = 3, Last = 521.
%?- many(_, absent).
%@ false.
