# Our words for T7's, whatever their case and separators. A value that is not here is kept, and nothing is judged by it.
t7_words:
  instrument_type:
    SIMPLE_INSTRUMENT: simple
    FLEXIBLE_INSTRUMENT: flexible
    FUTURES_SPREAD: strategy
    INTER_PRODUCT_SPREAD: strategy
    NON_STANDARD_OPTION_STRATEGY: strategy
    NON_STANDARD_OVS: strategy
    OPTION_VOLATILITY_STRATEGY: strategy
    PACK_AND_BUNDLE: strategy
    STANDARD_FUTURES_STRATEGY: strategy
    STANDARD_OPTION_STRATEGY: strategy
    STRIP: strategy
  calendar_spread: {FUTURES_SPREAD: "true", STANDARD_OPTION_STRATEGY: "true"}
  trade_type: {ORDER_BOOK: book, BLOCK: tes, EFP: efp}
  tes_type: {BLOCK: tes, ENLIGHT: enlight, EFP-IDX: efp_idx, EFP-FIN: efp_fin, EFS: efs, VOLA: vola}
  product_line: {OPTION: "false"}
  # The values are the whole vocabulary of `product_kind`, and of `product_type` in product_specs.
  product_type:
    BOND INDEX FUTURES: bond_index_future
    COMMODITY INDEX FUTURES: commodity_index_future
    COMMODITY INDEX OPTIONS: commodity_index_option
    EQUITY TOTAL RETURN FUTURES: total_return_future
    EXTF-FUTURES: etf_future
    EXTF-OPTIONS: etf_option
    FIXED INCOME FUTURES: bond_future
    FUTURE ON XETRA-GOLD: etc_future
    FUTURES ON EXCHANGE-TRADED COMMODITIES SECURITIES: etc_future
    INDEX DIVIDEND FUTURES: index_dividend_future
    INDEX DIVIDEND OPTIONS: index_dividend_option
    INDEX FUTURES: index_future
    INDEX OPTIONS: index_option
    INTEREST RATE SWAPS FUTURES: swap_future
    KOSPI-FUTURES: index_future
    KOSPI-OPTIONS: index_option
    MOC FUTURES: market_on_close_future
    MONEY MARKET FUTURES: money_market_future
    OPTION ON XETRA-GOLD: etc_option
    OPTIONS ON EXCHANGE-TRADED COMMODITIES SECURITIES: etc_option
    OPTIONS ON FIXED INCOME FUTURES: bond_option
    OPTIONS ON MONEY MARKET FUTURES: money_market_option
    SINGLE STOCK DIVIDEND FUTURES: dividend_future
    SINGLE STOCK FUTURES: stock_future
    SINGLE STOCK OPTIONS: stock_option
    STOCK TRACKING FUTURES: stock_tracking_future
    TOTAL RETURN FUTURES: index_total_return_future
    VARIANCE FUTURES: variance_future
    VOLATILITY INDEX FUTURES: volatility_future
    VOLATILITY INDEX OPTIONS: volatility_option
